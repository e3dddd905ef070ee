# A reader of the UHFReader288 protocol, with up to four antennas: it waits for commands, at
# 57600 baud, and uses antenna 1 until the host selects others.
readers:
  - {name: uhfreader288, dialect: uhf288}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, rssi: 72}

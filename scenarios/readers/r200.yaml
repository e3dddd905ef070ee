# An R200 board: an M100 module at 115200 baud, whose frames run from AA to DD.
readers:
  - name: r200
    dialect: m100
    m100: {framing: aa}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, rssi: -57}

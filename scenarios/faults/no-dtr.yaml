# The port has no modem lines, like many a virtual COM port, even under `run --modem-lines`.
# Catches a host that gives up when it cannot set DTR.
readers:
  - {modem_lines: false}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
expect:
  - {tag: label, user: CAFE}

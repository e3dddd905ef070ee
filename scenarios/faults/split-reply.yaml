# A reply arrives in two reads, as it does through a USB adapter or a serial server.
# Catches a host that takes one read for one frame.
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
faults:
  - {command: EE, split: {after: 8, gap: 400ms}}
expect:
  - {tag: label, user: CAFE}

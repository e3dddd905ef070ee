# The host reads back what it sends, as on two-wire RS485. A request has a right checksum too.
# Catches a host that takes its own echo for the reply.
readers:
  - {echo: true}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
expect:
  - {tag: label, user: CAFE}

# An automatic record that was already on its way shares a segment with the reply.
# Catches a host that takes the first byte after its request for the start of the reply.
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
faults:
  - {command: EE, prepend: 02 30 31 33 30 30 38 33 33 42 32 03 F5}
expect:
  - {tag: label, user: CAFE}

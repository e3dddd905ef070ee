# While the host waits for a tag, its connection dies and nobody is told. A new one works.
# Catches a host that reads with no time-out. Use socket://{host}:{port}, as a pty has no connection.
clock: {wait_for_host: true}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, at: []}
timeline:
  - {time: 3s, half_open: {}}
  - {time: 3s, move: {tag: label, to: reader}}
expect:
  - {tag: label, user: CAFE}

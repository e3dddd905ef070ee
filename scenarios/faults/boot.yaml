# The reader is switched on with the host, and is deaf for its first three seconds.
# Catches a host that sends its first command only once.
clock: {wait_for_host: true}
readers:
  - {boot_time: 3s}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
timeline:
  - {time: 0s, power_cycle: {}}
expect:
  - {tag: label, user: CAFE}

# The tag lies still, yet is missed in runs. With this seed, the first listing misses it.
# Catches a host that declares a tag gone after one miss.
seed: 2
tags:
  - {name: label, epc: 300833B2DDD9014000000001, read_rate: 0.6, miss_run: 4}
expect:
  - {tag: label, user: CAFE}

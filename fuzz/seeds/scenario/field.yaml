readers:
  - {name: a, timing: measured, tag_order: random, boot_time: 1s, echo: true, raw: false}
  - {name: b, links: {tcp: 0, connect: "udp:127.0.0.1:9"}, max_clients: 1, when_full: replace}
tags: [{name: t, epc: BEEF, read_rate: 0.6, miss_run: 4}]
faults: [{name: f, command: write, match: BEEF, error: "02"}]
timeline:
  - {time: 0s, every: 5s, send: {bytes: FF}}
  - {time: 1s, power_cycle: {for: 1s}}
  - {time: 2s, disconnect: {reader: b, for: 1s}}
  - {time: 3s, half_open: {reader: b}}
  - {time: 4s, set_tag: {tag: t, user: CAFE}}
  - {time: 5s, remove_fault: f}

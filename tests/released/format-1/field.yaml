seed: 7
clock: {mode: manual, start: 2025-03-01T08:00:00}
readers:
  - name: gate
    dialect: vf747
    links: {tcp: 0}
    timing: measured
    tag_order: random
    pace: true
    boot_time: 2s
    echo: true
    max_clients: 2
    when_full: replace
    vf747:
      version: "01000203"
      clock_offset: -90s
      settings: {work_mode: automatic, power: 27, format: standard, hold_time: 5s, host_port: 6000}
      factory_basic: {1: 25}
      filter: {address: 0, bits: 12, mask: "3000"}
      region: "02"
      reader_id: 41 42 43 44 45 46 47 48 49 4A
  - {name: desk, dialect: a0, raw: false, links: {pty: true, udp: 0}, a0: {settings: {interval: 20ms}}}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, read_rate: 0.6, miss_run: 4, protected: [1, 3]}
  - {name: crate, epc: 300833B2DDD9014000000010, count: 2, at: [gate/2, desk/1]}
faults:
  - {name: stuck, command: write, match: 300833B2DDD9014000000001, error: "02"}
timeline:
  - {time: 100ms, set_tag: {tag: label, user: CAFE}}
  - {time: 150ms, every: 5s, send: {reader: desk, bytes: FF}}
  - {time: 1h, half_open: {reader: gate}}
  - {time: 2h, disconnect: {reader: gate, for: 3s}}
  - {time: 3h, power_cycle: {reader: desk, for: 1s}}
  - {time: 4h, set_tag: {tag: crate, read_rate: 0.5, locks: {user: locked}}}
  - {time: 5h, remove_fault: stuck}

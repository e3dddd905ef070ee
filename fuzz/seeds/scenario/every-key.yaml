version: 1
seed: 0x7
clock: {mode: real, speed: 2.5, start: 2024-05-01T08:00:00.5}
readers:
  - name: door
    links: {pty: door, tcp: 4196, udp: "[::1]:1969"}
    antennas: [1, 2]
    baud: 19200
    pace: true
    a0: {version: "0556", record: variable, settings: {mode: timed, interval: 50ms, antennas: [1]}, eeprom: {0x92: [1, 4]}}
    vi83:
      addressed: true
      settings: {address: 3, mode: timed, host_port: 07B1}
      eeprom: {10: 3}
      whitelist: [E0044BDF23010000]
      records: [{time: 2024-05-01T08:00:00, antenna: 1, id: E004}]
      network: {ip: 10.0.0.1, port: 1, mac: "01:02:03:04:05:06"}
      clock_offset: -2h
tags:
  - &a {name: p, at: [door/1, 2], epc: "3008", count: 3, first: 4, serial: 9, user: CAFE, locks: {epc: locked}, temperature: -1.5}
  - {<<: *a, name: q, chip: higgs-3, pc: "0800", epc_rest: "0001", access_password: "12345678"}
  - {type: 6b, id: E0044BDF23010000, data: {8: CAFE}, protected: [8]}
  - {type: 6d, name: g-1, group: g, id: "0102030405060708", data: {1: "11"}}
timeline:
  - {time: 20ms, move: {tag: p, to: []}}
  - {time: 1s, add_tag: {epc: "0001"}}
  - {time: 2s, remove_tag: q-5}
faults:
  - {command: auto, times: 2, corrupt: length, delay: 3ms}
expect:
  - {command: "81", min: 1, max: 2}
  - {tag: p-4, epc: "3008", locks: {epc: open}}

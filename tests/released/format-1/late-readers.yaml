version: 1
seed: 7
clock: {mode: manual, start: 2024-05-01T08:00:00}
readers:
  - name: door
    dialect: a0
    links: {pty: true, tcp: 0, udp: "127.0.0.1:0"}
    antennas: [1, 2]
    baud: 19200
    pace: true
    check_baud: true
    modem_lines: false
    a0:
      version: "0102"
      record: temperature
      record_antenna_zero: true
      beep_on_read: false
      settings: {device: 3, mode: timed, interval: 50ms, tag_mode: multi, antennas: [1, 2],
                 antenna_mode: all, repeat_filter: true, wiegand_format: 34, hop_channels: "01020304050607"}
      eeprom: {0x10: [1, 2, 3], 0x65: 200}
  - name: stock room
    dialect: vi83
    vi83:
      version: 0B020107
      addressed: true
      terse_errors: true
      settings: {baud: 4800, mode: timed, interval: 50ms, tag_types: [gen2, 6b], address: 9,
                 host_ip: C0A80047, host_port: 4001, high_gain: true}
      eeprom: {28: 77}
      whitelist: [E004000000000001, BEEF]
      records: [{time: 2024-04-30T23:59:59, antenna: 2, id: AAAA}]
      network: {ip: 10.0.0.2, port: 4196, mask: 255.0.0.0, gateway: 10.0.0.1, mac: "02:00:00:00:00:01"}
      clock_offset: -90m
  - name: "no"
tags:
  - {name: pallet, epc: 300833B2DDD9014000000001, at: [door/2, stock room/1, no/1], temperature: -3.5}
timeline:
  - {time: 100ms, trigger: {reader: door, level: high}}
  - {time: 2s, move: {tag: pallet, to: []}}
  - {time: 3s, add_tag: {name: late, epc: "0012", count: 2}}
  - {time: 4s, remove_tag: late-1}
  - {time: 5s, antennas: {reader: door, connected: 1}}
  - {time: 6s, power_cycle: {reader: "no"}}
  - {time: 7s, disconnect: {reader: door}}
  - {time: 8s, add_fault: {command: auto, probability: 0.5, corrupt: bit}}
  - {time: 9s, clear_faults: true}
faults:
  - {reader: door, command: "82", skip: 1, times: 2, drop: reply}
  - {command: EB, tear: 1}
  - {command: EE, error: "05", delay: 300ms}
  - {command: 7F, reply: F0 02 7F 8F, mutate: true, truncate: 3, prepend: "00", append: FF,
     duplicate: true, split: {after: 1, gap: 80ms}}
expect:
  - {command: "82", reader: door, min: 0, max: 3}
  - {tag: pallet, killed: false, locks: {epc: open}}

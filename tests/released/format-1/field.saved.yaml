version: 1
seed: 7
clock:
  mode: "manual"
  start: "2025-03-01T08:00:00.200000"
readers:
  - name: "gate"
    dialect: "vf747"
    links:
      tcp: 0
    antennas: [1, 2, 3, 4]
    baud: 115200
    pace: true
    timing: "measured"
    tag_order: "random"
    boot_time: "2s"
    echo: true
    max_clients: 2
    when_full: "replace"
    vf747:
      version: "01000203"
      clock_offset: "-90s"
      basic:
        "1": 27
        "5": 0
      automatic:
        "1": 0
        "2": 5
        "6": 1
        "21": 23
        "22": 112
      factory_basic:
        "1": 25
      filter:
        address: 0
        bits: 12
        mask: "3000"
      region: "02"
      reader_id: "4142434445464748494A"
  - name: "desk"
    dialect: "a0"
    links:
      pty: true
      udp: 0
    antennas: [1, 2, 3, 4]
    baud: 9600
    raw: false
    a0:
      eeprom:
        "0x71": 20
        "0xC8": 1
tags:
  - name: "label"
    type: "gen2"
    at: ["gate/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000001"
    pc: "3000"
    tid: "E20000000000000100000001"
    user: "CAFE"
    protected: [1, 3]
    read_rate: 0.6
    miss_run: 4.0
  - name: "crate-1"
    group: "crate"
    type: "gen2"
    at: ["gate/2", "desk/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000010"
    pc: "3000"
    tid: "E20000000000000200000002"
  - name: "crate-2"
    group: "crate"
    type: "gen2"
    at: ["gate/2", "desk/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000011"
    pc: "3000"
    tid: "E20000000000000300000003"
timeline:
  - time: "4950ms"
    every: "5s"
    send:
      reader: "desk"
      bytes: "FF"
  - time: "3599800ms"
    half_open:
      reader: "gate"
  - time: "7199800ms"
    disconnect:
      reader: "gate"
      for: "3s"
  - time: "10799800ms"
    power_cycle:
      reader: "desk"
      for: "1s"
  - time: "14399800ms"
    set_tag:
      tag: "crate"
      read_rate: 0.5
      locks:
        user: "locked"
  - time: "17999800ms"
    remove_fault: "stuck"
faults:
  - name: "stuck"
    command: "write"
    match: "300833B2DDD9014000000001"
    error: "02"

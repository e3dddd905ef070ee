version: 1
seed: 7
clock:
  mode: "manual"
  start: "2024-05-01T08:00:00.200000"
readers:
  - name: "door"
    dialect: "a0"
    links:
      pty: true
      tcp: 0
      udp: 0
    antennas: [1, 2]
    baud: 19200
    pace: true
    check_baud: true
    modem_lines: false
    a0:
      version: "0102"
      record: "temperature"
      record_antenna_zero: true
      beep_on_read: false
      eeprom:
        "0x10": 1
        "0x11": 2
        "0x12": 3
        "0x64": 3
        "0x65": 200
        "0x70": 2
        "0x71": 50
        "0x73": 2
        "0x7B": 1
        "0x87": 1
        "0x89": 4
        "0x8A": 3
        "0x93": 2
        "0x94": 3
        "0x95": 4
        "0x96": 5
        "0x97": 6
        "0x98": 7
        "0xC8": 1
  - name: "stock room"
    dialect: "vi83"
    antennas: [1, 2, 3, 4]
    baud: 4800
    vi83:
      version: "0B020107"
      addressed: true
      terse_errors: true
      eeprom:
        "4": 0
        "5": 2
        "13": 5
        "20": 5
        "21": 9
        "22": 192
        "23": 168
        "25": 71
        "26": 64
        "27": 1
        "28": 77
      whitelist: ["E004000000000001", "BEEF"]
      records:
        - time: "2024-04-30T23:59:59"
          antenna: 2
          id: "AAAA"
        - time: "2024-05-01T06:30:00"
          antenna: 1
          id: "300833B2DDD9014000000001"
        - time: "2024-05-01T06:30:00"
          antenna: 1
          id: "300833B2DDD9014000000001"
        - time: "2024-05-01T06:30:00"
          antenna: 1
          id: "300833B2DDD9014000000001"
        - time: "2024-05-01T06:30:00"
          antenna: 1
          id: "300833B2DDD9014000000001"
      network:
        ip: "10.0.0.2"
        port: 4196
        mask: "255.0.0.0"
        gateway: "10.0.0.1"
        mac: "020000000001"
      clock_offset: "-90m"
  - name: "no"
    dialect: "both"
    antennas: [1, 2, 3, 4]
    baud: 9600
tags:
  - name: "pallet"
    type: "gen2"
    at: ["door/2", "stock room/1", "no/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000001"
    pc: "3000"
    tid: "E20000000000000100000001"
    temperature: -3.5
timeline:
  - time: "1800ms"
    move:
      tag: "pallet"
      to: []
  - time: "2800ms"
    add_tag:
      name: "late"
      count: 2
      type: "gen2"
      at: ["door/1"]
      chip: "generic"
      epc: "0012"
      pc: "0800"
  - time: "3800ms"
    remove_tag: "late-1"
  - time: "4800ms"
    antennas:
      reader: "door"
      connected: [1]
  - time: "5800ms"
    power_cycle:
      reader: "no"
  - time: "6800ms"
    disconnect:
      reader: "door"
  - time: "7800ms"
    add_fault:
      command: "auto"
      probability: 0.5
      corrupt: "bit"
  - time: "8800ms"
    clear_faults: true
faults:
  - reader: "door"
    command: "82"
    skip: 1
    times: 2
    drop: "reply"
  - command: "EB"
    tear: 1
  - command: "EE"
    error: "05"
    delay: "300ms"
  - command: "7F"
    reply: "F0027F8F"
    mutate: true
    truncate: 3
    prepend: "00"
    append: "FF"
    duplicate: true
    split:
      after: 1
      gap: "80ms"

version: 1
seed: 0
clock:
  mode: "manual"
  start: "2000-01-01T00:00:00.200000"
readers:
  - name: "reader"
    dialect: "both"
    antennas: [1, 2, 3, 4]
    baud: 9600
tags:
  - name: "plain"
    type: "gen2"
    at: ["reader/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000099"
    pc: "3000"
    tid: "E20000000000000000000001"
    user: "CAFEF00D"
    access_password: "12345678"
    kill_password: "87654321"
    locks:
      kill: "perma_open"
      user: "locked"
    min_power: 100
    rssi: 40
  - name: "qt"
    type: "gen2"
    at: ["reader/1", "reader/3"]
    chip: "monza-4qt"
    epc: "1E10"
    pc: "0C00"
    tid: "E28011050000000000000002"
    read_rate: 0.25
  - name: "r6"
    type: "gen2"
    at: []
    chip: "monza-r6"
    epc: "00000012"
    pc: "1000"
    tid: "E28011600000000000000003"
  - name: "higgs"
    type: "gen2"
    at: ["reader/1"]
    chip: "higgs-3"
    epc: "BEEF"
    epc_rest: "0102"
    pc: "0801"
    tid: "E20034120000000000000004"
    epc_words: 30
    user_words: 4
  - name: "nxp"
    type: "gen2"
    at: ["reader/1"]
    chip: "ucode-g2xm"
    epc: "0001"
    pc: "0800"
    tid: "E200600300000005"
    access_password: "00000001"
    eas: true
    read_protected: true
  - name: "dead"
    type: "gen2"
    at: ["reader/1"]
    chip: "ucode-g2il"
    epc: "0002"
    pc: "0800"
    tid: "E20068060000ABCD"
    killed: true
  - name: "copy-7"
    group: "copy"
    type: "gen2"
    at: ["reader/1"]
    chip: "generic"
    epc: "AA00"
    pc: "0800"
    tid: "E20000000000000000000006"
  - name: "copy-8"
    group: "copy"
    type: "gen2"
    at: ["reader/1"]
    chip: "generic"
    epc: "AA01"
    pc: "0800"
    tid: "E20000000000000000000007"
  - name: "copy-9"
    group: "copy"
    type: "gen2"
    at: ["reader/1"]
    chip: "generic"
    epc: "AA02"
    pc: "0800"
    tid: "E20000000000000000000008"
  - name: "badge"
    type: "6b"
    at: ["reader/1"]
    id: "E0044BDF23010000"
    data:
      8: "CAFE"
    protected: [9, 13]
  - name: "token"
    type: "6d"
    at: ["reader/1"]
    id: "0102030405060708"
    data:
      1: "0000000000000000"
      2: "1122334455667788"
    protected: [2]

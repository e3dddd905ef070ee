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
  - name: "roll"
    count: 20001
    type: "gen2"
    at: ["reader/1"]
    chip: "generic"
    epc: "300833B2DDD9014000000001"
    pc: "3000"
    serial: 1
  - name: "monza"
    count: 2
    type: "gen2"
    at: ["reader/1"]
    chip: "monza-r6"
    epc: "E28011600000000000000001"
    pc: "3000"
    serial: 20002
  - name: "short"
    count: 2
    type: "gen2"
    at: ["reader/1"]
    chip: "ucode-g2il"
    epc: "BEE0"
    pc: "0800"
    serial: 20004

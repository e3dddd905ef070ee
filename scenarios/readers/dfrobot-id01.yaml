# A DFRobot ID01. It reads from power-up, and its records give antenna 00.
readers:
  - name: id01
    dialect: a0
    a0: {record_antenna_zero: true, settings: {mode: timed}}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}

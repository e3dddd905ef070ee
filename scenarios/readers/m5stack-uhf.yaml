# The M5Stack UHF unit, a YRM100, a JRD-100 or a JRD-4035: an M100 module at 115200 baud, whose
# frames run from BB to 7E.
readers:
  - {name: m5stack-uhf, dialect: m100}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, rssi: -57}

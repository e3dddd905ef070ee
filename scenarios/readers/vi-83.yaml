# A VI-83 as it leaves the factory: it waits for commands, at 9600 baud.
readers:
  - {name: vi-83, dialect: vi83}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
  - {name: badge, type: 6b, id: E0044BDF23010000}

# Three addressed readers on one RS485 line. None has links of its own, so they share the port.
# Each answers its own address, and all answer FF, one after another.
readers:
  - {name: aisle-1, dialect: vi83, vi83: {addressed: true, settings: {address: 1}}}
  - {name: aisle-2, dialect: vi83, vi83: {addressed: true, settings: {address: 2}}}
  - {name: aisle-3, dialect: vi83, vi83: {addressed: true, settings: {address: 3}}}
tags:
  - {name: bin, epc: B100, count: 2, at: aisle-1/1}
  - {name: trolley, epc: "7001", at: aisle-3/1}

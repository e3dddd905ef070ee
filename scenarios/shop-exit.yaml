# A shop exit. The host polls with command E4, which succeeds while a tag with its EAS bit set is
# near. A paid coat leaves first, and then an unpaid one.
readers:
  - {name: exit, dialect: vi83}
tags:
  - &coat {name: paid, chip: ucode-g2xm, epc: "303400000000000000000001", access_password: 5EC12E75, at: []}
  - {<<: *coat, name: unpaid, epc: "303400000000000000000002", eas: true}
timeline:
  - {time: 1s, carry: {tag: paid, through: 1, for: 2s}}
  - {time: 4s, move: {tag: unpaid, to: 1}}

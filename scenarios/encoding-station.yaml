# Two readers in one world, each on its own port. The host writes an EPC to a blank label at the
# station; after five seconds the label passes the gate, which reports whatever was written.
readers:
  - {name: station, dialect: vi83, links: {tcp: 0}}
  - name: gate
    dialect: a0
    links: {tcp: 0}
    a0: {settings: {mode: timed, repeat_filter: true, repeat_time: 10s}}
tags:
  - {name: label, chip: monza-r6, epc: "000000000000000000000000", at: station/1}
timeline:
  - {time: 5s, move: {tag: label, to: gate/1}}

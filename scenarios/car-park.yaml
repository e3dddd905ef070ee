# A car-park gate. The reader passes whitelisted windscreen tags to the barrier's controller over
# Wiegand, and keeps a record of each. The second car is not on the list.
readers:
  - name: gate
    dialect: vi83
    vi83:
      settings:
        mode: timed
        tag_types: [gen2]
        whitelist_only: true
        repeat_filter: true
        output: wiegand26
      whitelist: [00A1B2C30000000000000001]
tags:
  - {name: resident, epc: 00A1B2C30000000000000001, at: []}
  - {name: stranger, epc: 00D4E5F60000000000000002, at: []}
timeline:
  - {time: 1s, carry: {tag: resident, through: 1, for: 2s}}
  - {time: 5s, move: {tag: stranger, to: 1}}

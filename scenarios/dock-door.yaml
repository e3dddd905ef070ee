# A dock door. A light barrier on the trigger pin starts the reader while a pallet of four cartons
# passes from the outer antenna to the inner one.
readers:
  - name: door
    dialect: a0
    a0:
      settings:
        mode: trigger
        off_delay: 500ms
        tag_mode: multi
        antenna_mode: all
        antennas: [1, 2]
        repeat_filter: true   # Each carton is reported once.
        repeat_time: 5s
tags:
  - {name: carton, epc: 3034257BF7194E4000000001, count: 4, at: []}
timeline:
  - {time: 2s, trigger: {level: high}}
  - {time: 2200ms, carry: {tag: carton, through: [door/1, door/2], for: 900ms}}
  - {time: 3500ms, trigger: {level: low}}

# A gate that reads all the time, and reports each of four crates once. It waits for its host, such as
# examples/listener.py, which only listens.
clock: {wait_for_host: true}
readers:
  - name: gate
    dialect: a0
    a0: {settings: {mode: timed, tag_mode: multi, repeat_filter: true, repeat_time: 60s}}
tags:
  - {name: crate, epc: 3034257BF7194E4000000001, count: 4}

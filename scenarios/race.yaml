# A 5 km race with a mat at half way and one at the finish, run a hundred times as fast. The runners
# and their times are in race.csv. Bib 23 gives up, so a note says that its row has no finish.
clock: {speed: 100, wait_for_host: true}
readers:
  - name: mats
    dialect: a0
    a0: {settings: {mode: timed, tag_mode: multi, antenna_mode: all, antennas: [1, 2], repeat_filter: true}}
tags:
  - {rows: race.csv, name: "bib-{Bib}", epc: "decimal:{Bib}", at: []}
timeline:
  - {rows: race.csv, time: "{Half}", carry: {tag: "bib-{Bib}", through: mats/1, for: 300ms..600ms}}
  - {rows: race.csv, time: "{Finish}", carry: {tag: "bib-{Bib}", through: mats/2, for: 300ms..600ms}}

readers: [{reads_per_second: 20, stray_rate: 10%, a0: {settings: {mode: timed}}}]
tags:
  - {rows: f, name: "bib-{A}", epc: "decimal:{A}", user: "{B}", min_write_power: 9, at: []}
  - {name: crowd, epc: "text:BIB009", count: 3}
timeline:
  - {rows: f, time: "{C}", carry: {tag: "bib-{A}", through: [1, [2, 3]], for: 100ms..200ms}}
  - {time: 0s, carry: {tag: crowd, through: [1, 2], for: 50ms, step: 20ms, apart: 0s..200ms}}
  - {time: 50ms, configure: {dialect: a0, settings: {mode: command}}}
expect: [{rows: f, command: auto, match: "decimal:{A}", min: 1}]

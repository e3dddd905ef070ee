readers:
  - {dialect: uhf18, uhf18: {reserved: "01", closing_frame: true, eeprom: {6: 9}, settings: {mode: timed, output: wiegand}}}
  - {dialect: uhf288, uhf288: {temperature: -5, filter: {bank: 2, mask: E2}, settings: {q: 0x84, session: 0xFF}}}
  - {dialect: m100, m100: {framing: aa, manufacturer: x, settings: {power: 12.5, hop_channels: [1, 2], sleep_time: 1m}}}
tags: [{epc: BEEF}]

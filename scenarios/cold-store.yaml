# A cold store. Once a second the reader reports each sensor tag's temperature. The one by the door
# is too warm, and the one behind the shelves is read only half of the time.
seed: 1
readers:
  - name: freezer
    dialect: a0
    a0:
      record: temperature
      settings: {mode: timed, interval: 1s, tag_mode: multi, report_rssi: true}
tags:
  - {name: by-the-door, epc: C01D00000000000000000001, temperature: -8.2, rssi: 40}
  - {name: behind-the-shelves, epc: C01D00000000000000000002, temperature: -21.5, rssi: 12, read_rate: 0.5}

readers:
  - dialect: vf747
    baud: 9600
    vf747:
      version: "01000203"
      addressed: true
      clock_offset: -2h
      settings: {work_mode: automatic, ip: 10.0.0.2, port: 80, hold_time: 1m30s, format: standard, report_condition: 4}
      basic: {1: 5}
      automatic: {3: [0, 0, 2]}
      factory_basic: {0: 4}
      factory_automatic: {7: 1}
      filter: {address: 4, bits: 7, mask: E0}
      region: "02"
      reader_id: "00010203040506070809"
tags:
  - {epc: BE00, protected: [1, 2], read_rate: 80%, at: reader}

clock: {mode: manual}
tags:
  - {name: plain, epc: 300833B2DDD9014000000001, user: CAFE F00D, access_password: "12345678",
     kill_password: "87654321", locks: {user: locked, kill: perma_open}, min_power: 100, rssi: 40}
  - {name: qt, chip: monza-4qt, epc: "1e10", read_rate: 0.25, at: [1, 3]}
  - {name: r6, chip: monza-r6, epc: "00000012", at: []}
  - {name: higgs, chip: higgs-3, epc: BEEF, epc_rest: "0102", pc: "0801", epc_words: 30, user_words: 4}
  - {name: nxp, chip: ucode-g2xm, epc: "0001", access_password: "00000001", eas: true, read_protected: true}
  - {name: dead, chip: ucode-g2il, epc: "0002", tid: E2006806 0000ABCD, killed: true}
  - {name: copy, epc: AA00, count: 3, first: 7}
  - {name: badge, type: 6b, id: E0044BDF23010000, data: {8: CAFE}, protected: [9, 13]}
  - {name: token, type: 6d, id: "0102030405060708", data: {2: "1122334455667788"}, protected: 2}

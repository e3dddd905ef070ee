# What `uhfsim serve` runs when it is given no scenario: one reader that speaks a0 and vi83,
# with tags of all three types at antenna 1.
tags:
  - name: pallet
    epc: 300833B2DDD9014000000001
    user: CAFE F00D
    access_password: "12345678"
    kill_password: "87654321"
  - {name: carton, chip: monza-4qt, epc: 300833B2DDD9014000000002}
  - {name: jacket, chip: ucode-g2xm, epc: 300833B2DDD9014000000003, access_password: "12345678", eas: true}
  - {name: badge, type: 6b, id: E0044BDF23010000, data: {8: CAFE}}
  - {name: token, type: 6d, id: "0102030405060708"}

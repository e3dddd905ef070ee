# The two older tag types, which vi83 lists with FE and CE. A 6B tag is written and protected byte
# by byte, and a 6D tag in pages of eight bytes.
readers:
  - {dialect: vi83}
tags:
  - {name: wagon, type: 6b, id: E004000000000001, data: {8: 0102 0304}, protected: [8, 9]}
  - {name: keg, type: 6d, id: "6D00000000000001", data: {1: "1122334455667788"}, protected: [1]}

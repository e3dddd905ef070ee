# A Chafon CF-RU5102, or another reader of the UHFReader18 protocol: it waits for commands, at
# 57600 baud. For a gate reader that sends tags unasked, add `uhf18: {settings: {mode: timed}}`.
readers:
  - {name: cf-ru5102, dialect: uhf18}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}

# Twenty tags are in the field, and listing them takes 350 ms.
# Catches a host whose time-out was chosen with one tag on the desk.
readers:
  - {timing: measured}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, count: 20}
expect:
  - {tag: label, user: "0000"}

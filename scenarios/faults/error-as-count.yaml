# The listing fails with error 01, no antenna, which stands where the count of tags would.
# Catches a host that does not look at the reply's head, and so goes on to write.
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
faults:
  - {command: EE, error: "01"}
expect:
  - {command: EB, count: 0}

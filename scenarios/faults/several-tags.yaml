# The next labels on the roll are in the field too.
# Catches a host that expects one tag, and writes to whichever is listed first.
tags:
  - {name: label, epc: 300833B2DDD9014000000001, count: 3}
expect:
  - {tag: label, user: "0000"}

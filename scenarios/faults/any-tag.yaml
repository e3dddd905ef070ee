# Two tags are in the field, and either may answer first.
# Catches a host that writes to "the" tag without looking, with a command that names none.
readers:
  - {tag_order: random}
tags:
  - {name: label, epc: 300833B2DDD9014000000001, count: 2}
expect:
  - {tag: label, user: "0000"}

# A JT-2850. Its records, and its reply to command 82, carry an EPC of any length.
# Some readers sold under this name always send 12 bytes: if yours does, write `record: fixed`.
# Add `settings: {mode: timed}` for records without asking.
readers:
  - name: jt-2850
    dialect: a0
    a0: {record: variable}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}

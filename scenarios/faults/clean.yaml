# Nothing goes wrong here, so a host with any of the bugs that the files beside this one catch
# still passes. All of them are written for examples/host.py, which marks the one tag in the field.
tags:
  - {name: label, epc: 300833B2DDD9014000000001}
expect:
  - {tag: label, user: CAFE}

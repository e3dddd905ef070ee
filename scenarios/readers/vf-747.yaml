# A VF-747 or VI-86R as it leaves the factory: it waits for commands, at 115200 baud or over UDP.
# The vendor's programs look for UDP port 1969, so serve it with --udp 1969 for those.
readers:
  - {name: vf-747, dialect: vf747}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}

# A VF-747 for the vendor's own demo, DLL and jar. Those send commands to UDP port 1969, listen for
# records on a second socket at port 5000, and lose step if a record comes to the first. So:
#   uhfsim serve vf-747-vendor.yaml --udp 1969 --connect udp:127.0.0.1:5000
# On a COM port, the program must set `output` to RS232 before it gets records, as on a real reader.
readers:
  - name: vf-747
    dialect: vf747
    vf747: {follow_output: true}
tags:
  - {name: label, epc: 300833B2DDD9014000000001}

name: Two PCF8576s
description: Two chips share one address and are told apart by A0. SYNC keeps the second in step with the first one's backplanes.
params:
  supply: 5 V
  number: '2.718281828459045235360287'
parts:
  first: pcf8576
  second: pcf8576
wires:
  SCL: [first.SCL, second.SCL]
  SDA: [first.SDA, second.SDA]
  SYNC: [first.SYNC, second.SYNC]
  VDD: second.A0
glass:
  type: digits
  com: first.BP0..3
  seg: [first.S0..39, second.S0..9]
stimulus:
  - init
  - to: [first, second]
  - show: $number

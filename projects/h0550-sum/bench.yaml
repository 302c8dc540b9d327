name: H0550, 16 characters
description: >-
  The data sheet's sample programs on two H0551s: initialise, rapid-load SUM = 354.2, then change it to SUM = 357.8.
params:
  supply: 5 V
  message: SUM = 354.2
  ending: '7.8'
parts:
  lcd: { type: h0550, capacitor: 100 pF }
  ext1: h0551
  ext2: h0551
wires:
  CLOCK: [lcd.CLOCK, ext1.CLOCK, ext2.CLOCK]
  PHI: [lcd.PHI, ext1.PHI, ext2.PHI]
  V551: [lcd.V551, ext1.VSS, ext2.VSS]
  DATA1: [lcd.DOUT, ext1.DIN]
  DATA2: [ext1.DOUT, ext2.DIN]
glass:
  type: characters
  com: lcd.ROW1..8
  seg: [lcd.COL1..12, ext1.COL1..34, ext2.COL1..34]
stimulus:
  - init
  - rapidLoad: $message
  - wait: 60 ms
  - write: 8 # cursor to the ninth place
  - type: $ending
  - read: { get: cursor, expect: 0, mask: 0x80 } # no longer busy

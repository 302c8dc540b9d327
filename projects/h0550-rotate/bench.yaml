name: H0550, 20 characters
description: >-
  Two H0552s give twenty characters. The text is loaded, then rotated three places to the right.
params:
  supply: 5 V
  message: HUGHES H0550 + H0552
parts:
  lcd: { type: h0550, capacitor: 100 pF }
  ext1: h0552
  ext2: h0552
wires:
  CLOCK: [lcd.CLOCK, ext1.CLOCK, ext2.CLOCK]
  PHI: [lcd.PHI, ext1.PHI, ext2.PHI]
  V551: [lcd.V551, ext1.VSS, ext2.VSS]
  DATA1: [lcd.DOUT, ext1.DIN]
  DATA2: [ext1.DOUT, ext2.DIN]
glass:
  type: characters
  com: lcd.ROW1..8
  seg: [lcd.COL1..12, ext1.COL1..54, ext2.COL1..34]
stimulus:
  - init
  - show: $message
  - repeat:
      times: 3
      steps:
        - wait: 40 ms
        - write: 0x8E

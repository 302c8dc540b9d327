name: H0550 never waited for
description: >-
  The host sends characters without waiting for busy, and never initialises the chip. Most are lost.
params:
  supply: 5 V
parts:
  lcd: { type: h0550, capacitor: 100 pF }
  ext1: h0551
wires:
  CLOCK: [lcd.CLOCK, ext1.CLOCK]
  PHI: [lcd.PHI, ext1.PHI]
  V551: [lcd.V551, ext1.VSS]
  DATA1: [lcd.DOUT, ext1.DIN]
glass:
  type: characters
  com: lcd.ROW1..8
  seg: [lcd.COL1..12, ext1.COL1..28]
stimulus:
  - wait: 2 ms
  - write: [0x60, 0x62, 0x65, 0x67, 0x68, 0x6A, 0] # some of the flags, and the cursor
  - timing: { gap: 700 us }
  - write: [0x4E, 0x45, 0x4D, 0x41, 0x54, 0x49, 0x43] # NEMATIC

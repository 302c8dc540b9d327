name: H0550, 8 characters
description: >-
  One H0551 extends the controller to eight characters. An underline cursor blinks; move cursor 1 to watch it.
params:
  supply: 5 V
  message: READY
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
  - init
  - show: $message
  - write: [0x6B, 0x6D, 0x61] # cursor visible, underline, blinking
  - wait: 1 s

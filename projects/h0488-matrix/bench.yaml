name: H0488 dot matrix
description: A host scans a 16×8 matrix through one H0488, and flips the polarity after every frame.
params:
  supply: 5 V
  message: HI
parts:
  lcd: h0488
glass:
  com: lcd.R1..8
  seg: lcd.C1..16
stimulus:
  - show: $message

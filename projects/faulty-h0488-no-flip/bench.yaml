name: H0488 never flipped
description: >-
  The picture is right, and the glass will still be ruined: the host never reverses the polarity. Look at the DC map.
params:
  supply: 5 V
  message: DC
  flip: never
parts:
  lcd: h0488
glass:
  com: lcd.R1..8
  seg: lcd.C1..16
stimulus:
  - show: { text: $message, flip: $flip }

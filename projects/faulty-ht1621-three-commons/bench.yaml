name: HT1621 missing a common
description: The glass has four commons and the BIAS command chooses three, so every digit loses segments.
params:
  supply: 3.3 V
  bias: 0x25 # 0x29 is right
parts:
  lcd: ht1621
glass:
  type: digits
  com: lcd.COM0..3
  seg: lcd.SEG0..11
stimulus:
  - wait: 1 ms
  - command: [0x01, $bias, 0x03]
  - show: '888888'

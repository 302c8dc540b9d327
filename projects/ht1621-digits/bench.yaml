name: HT1621 six digits
description: The three-wire driver of many meters and scales, at 1/4 duty and 1/3 bias. Its glass switches between 1.2 and 1.8 V.
params:
  supply: 3.3 V
  number: '-273.15'
parts:
  lcd: ht1621
glass:
  type: digits
  com: lcd.COM0..3
  seg: lcd.SEG0..11
  off: 1.2 V
  on: 1.8 V
stimulus:
  - init
  - write: { address: 31, data: 0x9 }
  - read: { address: 31, expect: 0x9 }
  - show: $number

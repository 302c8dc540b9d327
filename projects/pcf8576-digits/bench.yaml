name: PCF8576 eight digits
description: An I²C host sets 1:4 drive at 1/3 bias, and fills the display memory.
params:
  supply: 5 V
  number: '3.1415926'
parts:
  lcd: pcf8576
glass:
  type: digits
  com: lcd.BP0..3
  seg: lcd.S0..15
stimulus:
  - init
  - show: $number

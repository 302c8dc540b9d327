name: SA8806A eight digits
description: The host resets the chip, writes a number for its eight-digit glass, and reads one word back.
params:
  supply: 5 V
  number: '-1234.567'
parts:
  lcd: { type: sa8806a, capacitor: 1 nF }
glass:
  type: digits
  from: right # VS0 and VS1 are the least significant digit
  com: lcd.VR0..3
  seg: lcd.VS0..15
stimulus:
  - reset
  - write: { address: 15, data: 0xA }
  - read: { address: 15, expect: 0xA }
  - show: $number

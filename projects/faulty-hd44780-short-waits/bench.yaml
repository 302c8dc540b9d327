name: HD44780 that works only sometimes
description: The host waits the data sheet's typical times. This module copes, and one with a slow oscillator does not.
params:
  supply: 5 V
  oscillator: 270 kHz # try 190 kHz
parts:
  lcd: { type: hd44780, oscillator: $oscillator }
glass:
  type: characters
  lines: 2
  com: lcd.COM1..16
  seg: lcd.SEG1..80
stimulus:
  - timing: { wait: 40 us, longWait: 1.6 ms }
  - init
  - show: Fine on my desk

name: HD44780 from a capture
description: A recorded bus is played into the module. Move cursor 1 to see what the glass showed at each moment.
params:
  supply: 5 V
parts:
  lcd: { type: hd44780, start: reset }
glass:
  type: characters
  lines: 2
  com: lcd.COM1..16
  seg: lcd.SEG1..80
stimulus:
  - replay: ../captures/hd44780-hello.vcd

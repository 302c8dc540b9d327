name: HD44780, 20×4
description: An eight-bit host polls the busy flag. Lines 3 and 4 are the far halves of lines 1 and 2.
params:
  supply: 5 V
  message: Line one is at 0x00|Line two is at 0x40|and three at 0x14|and four at 0x54
parts:
  lcd: { type: hd44780, characters: 40, lines: 2, bus: 8 }
glass:
  type: characters
  lines: 4
  com: lcd.COM1..16
  seg: lcd.SEG1..200
stimulus:
  - init
  - show: $message
  - timing: { wait: 0 }
  - command: 0x0E # underline cursor
  - waitReady
  - command: 0xE5
  - waitReady

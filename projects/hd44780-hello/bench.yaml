name: HD44780, 16×2
description: A four-bit host starts the module, draws a custom character, shows two lines and reads one cell back.
params:
  supply: 5 V
  message: Hello, world!|Nematic 21.5°C
parts:
  lcd: { type: hd44780, characters: 16, lines: 2, bus: 4 }
glass:
  type: characters
  lines: 2
  com: lcd.COM1..16
  seg: lcd.SEG1..80
stimulus:
  - init
  - define:
      code: 0
      rows: ['..#..', '.###.', '.###.', '.###.', '#####', '.....', '..#..']
  - show: $message
  - command: 0xCF # the last cell of the second line
  - write: 0
  - command: 0xCF
  - read: { get: data, expect: 0 }

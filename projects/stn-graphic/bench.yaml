name: Graphic module, 160×80
description: A module with no controller, made of three SED1180s and two SED1190s. The host sends every line of every frame.
params:
  supply: 18 V
  message: Every line,  every frame, 70 times a   second.
parts:
  lcd: { type: stn, cols: 160, rows: 80 }
glass:
  com: lcd.COM0..79
  seg: lcd.SEG0..159
stimulus:
  - show: { text: $message, scale: 2 }

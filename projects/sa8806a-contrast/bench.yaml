name: SA8806A with external levels
description: An external clock and divider drive a glass of custom segments. The contrast voltage sets every level.
params:
  supply: 5 V
  contrast: 4.5 V
  lit: case tip bar1 bar2 bolt
parts:
  lcd: sa8806a
  clock: { type: clock, frequency: 4096 Hz }
  top: { type: source, volts: $contrast }
  upper1: { type: resistor, resistance: 10k }
  upper2: { type: resistor, resistance: 20k }
  lower1: { type: resistor, resistance: 20k }
  lower2: { type: resistor, resistance: 10k }
wires:
  CLK: [clock.Y, lcd.CLK]
  VDD: lcd.EN # high turns the chip's own divider off
  VI1: [top.Y, lcd.VI1, upper1.A, lower1.A]
  VI23: [upper1.B, upper2.B, lcd.VI23]
  VI13: [lower1.B, lower2.B, lcd.VI13]
  GND: [upper2.A, lower2.A]
glass:
  type: custom
  com: lcd.VR0..3
  seg: lcd.VS0..1
  off: 1.6 V
  on: 2.6 V
  segments:
    case:
      {
        com: 0,
        seg: 0,
        points: [[0, 0], [26, 0], [26, 12], [0, 12], [0, 1], [1, 1], [1, 11], [25, 11], [25, 1], [0, 1]],
      }
    tip: { com: 1, seg: 0, box: [26.5, 4, 1.5, 4] }
    bolt: { com: 2, seg: 0, points: [[35, 0], [31, 7], [33.5, 7], [32.5, 12], [37, 5], [34.2, 5]] }
    bar1: { com: 0, seg: 1, box: [2, 2, 4.75, 8] }
    bar2: { com: 1, seg: 1, box: [7.75, 2, 4.75, 8] }
    bar3: { com: 2, seg: 1, box: [13.5, 2, 4.75, 8] }
    bar4: { com: 3, seg: 1, box: [19.25, 2, 4.75, 8] }
stimulus:
  - show: $lit

name: M8438A four digits
description: The supply ramps up, the power-on reset blanks the glass, and the host shifts in a number in enable mode.
params:
  supply: 5 V
  number: '19.84'
parts:
  lcd: { type: m8438a, package: dip40, capacitor: 18 pF }
wires:
  POWER: lcd.VDD
glass:
  type: digits
  com: lcd.BP
  seg: lcd.SEG1..32
stimulus:
  - ramp: { wire: POWER, to: $supply, time: 1 ms }
  - wait: 20 ms
  - show: $number

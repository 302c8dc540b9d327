name: Two M8438As, externally driven
description: One square wave drives both chips' OSC pins, and MS is grounded for latch mode.
params:
  supply: 5 V
  number: '2.7182818'
parts:
  first: m8438a
  second: m8438a
  ac: { type: clock, frequency: 64 Hz }
wires:
  CLK: [first.CLK, second.CLK]
  EL: [first.EL, second.EL]
  DI: first.DI
  CHAIN: [first.DO, second.DI]
  OSC: [ac.Y, first.OSC, second.OSC]
  GND: [first.MS, second.MS]
glass:
  type: digits
  com: first.BP
  seg: [first.SEG1..32, second.SEG1..32]
stimulus:
  - show: $number

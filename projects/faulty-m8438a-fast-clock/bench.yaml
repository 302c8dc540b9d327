name: M8438A clocked too fast
description: >-
  At 2.5 MHz the first chip's DO is still on its way when the second chip samples it, so the second gets every bit late.
params:
  supply: 5 V
  number: '12345678'
  half: 200 ns
parts:
  first: m8438a
  second: m8438a
wires:
  CLK: [first.CLK, second.CLK]
  EL: [first.EL, second.EL]
  DI: first.DI
  CHAIN: [first.DO, second.DI]
  BP: [first.BP, second.OSC]
glass:
  type: digits
  com: BP
  seg: [first.SEG1..32, second.SEG1..32]
stimulus:
  - timing: { setup: $half, hold: $half }
  - show: $number

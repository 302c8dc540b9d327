name: Two M8438As, self-oscillating
description: The first chip's oscillator makes the backplane, which drives the second chip's OSC. DO feeds the next DI.
params:
  supply: 5 V
  number: '3.1415926'
parts:
  first: { type: m8438a, capacitor: 18 pF }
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
  - show: $number

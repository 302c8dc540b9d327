name: SED1180s, 64×640
description: >-
  The data sheet's panel: ten chained SED1180s and one SED1190, at 1/64 duty and 1/9 bias.
params:
  supply: 18 V
  message: TEN SED1180S
parts:
  x0..9: { type: sed1180, supply: 5 }
  rows: { type: sed1190, supply: 5 }
  ladder: { type: ladder, resistors: [10k, 10k, 50k, 10k, 10k] }
wires:
  D0: x0..9.D0
  D1: x0..9.D1
  D2: x0..9.D2
  D3: x0..9.D3
  XSCL: x0..9.XSCL
  ECL: x0..9.ECL
  LP: [x0..9.LP, x0.EI, rows.YSCL]
  FR: [x0..9.FR, rows.FR]
  DI: rows.DI
  ENABLE1..9: [x0..8.EO, x1..9.EI]
  V0: [ladder.T5, x0..9.V0, rows.V0]
  V1: [ladder.T4, rows.V1]
  V2: [ladder.T3, x0..9.V2]
  V3: [ladder.T2, x0..9.V3]
  V4: [ladder.T1, rows.V4]
  VSSH: [ladder.T0, x0..9.VSSH, rows.VSSH]
glass:
  com: rows.COM0..63
  seg: x0..9.SEG0..63
stimulus:
  - show: { text: $message, scale: 8 }

name: Two H0550s, 40 characters
description: >-
  Two controllers share a bus and an oscillator, and a simultaneous rapid load brings them into step. Only the first
  drives the rows.
params:
  supply: 5 V
  message: TWO CONTROLLERS MAKEFORTY CHARACTERS FIT
parts:
  a: h0550
  b: { type: h0550, seed: 1 }
  clock: { type: clock, frequency: 82 kHz }
  a1: h0552
  a2: h0552
  a3: h0552
  b1: h0551
wires:
  BUS0..7: [a.BUS0..7, b.BUS0..7]
  MWR: [a.MWR, b.MWR]
  MRD: [a.MRD, b.MRD]
  CSA: a.CS
  CSB: b.CS
  OSC: [clock.Y, a.OSC, b.OSC]
  CLOCKA: [a.CLOCK, a1.CLOCK, a2.CLOCK, a3.CLOCK]
  PHIA: [a.PHI, a1.PHI, a2.PHI, a3.PHI]
  V551A: [a.V551, a1.VSS, a2.VSS, a3.VSS]
  DATAA1: [a.DOUT, a1.DIN]
  DATAA2: [a1.DOUT, a2.DIN]
  DATAA3: [a2.DOUT, a3.DIN]
  CLOCKB: [b.CLOCK, b1.CLOCK]
  PHIB: [b.PHI, b1.PHI]
  V551B: [b.V551, b1.VSS]
  DATAB1: [b.DOUT, b1.DIN]
glass:
  type: characters
  lines: 2
  com: a.ROW1..8
  seg: [a.COL1..12, a1.COL1..54, a2.COL1..54, a3.COL1..40, b.COL1..12, b1.COL1..28]
stimulus:
  - to: [a, b]
  - init
  - rapidLoad: $message

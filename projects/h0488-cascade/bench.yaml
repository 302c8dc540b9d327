name: Two H0488s
description: >-
  A second H0488 adds 16 columns. The two wake in opposite polarities, so the host synchronises them first;
  take that step out to see the right half invert.
params:
  supply: 5 V
  message: H0488
parts:
  left: h0488
  right: { type: h0488, polarity: 1 }
wires:
  D0..3: [left.D0..3, right.D0..3]
  LP: [left.LP, right.LP]
  CLKL: left.CLK
  CLKR: right.CLK
glass:
  com: left.R1..7
  seg: [left.C1..16, right.C1..16]
stimulus:
  - to: [left, right]
  - sync
  - show: $message

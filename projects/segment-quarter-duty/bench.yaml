name: Segments at 1/4 duty
description: >-
  The common microcontroller drive: four commons, 1/3 bias and type A waveforms. The twelve segment lines carry
  twelve different on-off patterns.
drive:
  scheme: segment
  rows: 4
  cols: 12
  supply: 5 V
  frameHz: 64
  options: { waveform: A, bias: 1/3 }
image: patterns.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

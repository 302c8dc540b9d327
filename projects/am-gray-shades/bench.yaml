name: Eight gray shades
description: >-
  A 16×16 twisted-nematic panel in eight shades by amplitude modulation, with the curve and the meter readings
  that Govind M. measured on such a panel at the Raman Research Institute in 2002.
drive:
  scheme: am
  rows: 16
  cols: 16
  shades: 8
  supply: 12.68 V # where this material gives its best contrast at 16 rows
  frameHz: 50
  options: { variant: 3+4, slots: field }
image: ball.csv
mode: positive
curves:
  - name: ZLI2701
    file: zli2701.csv
    credit: Govind M., Raman Research Institute, 2002
readings:
  - name: Report readings
    file: report-vrms.csv # the printed theory column keeps its two misprints
    credit: Govind M., Raman Research Institute, 2002

name: Six levels, less supply
description: >-
  Improved Alt-Pleshko addressing gives 8 rows the pixel voltages of plain Alt-Pleshko from 6.3 V in place of 9.3 V.
  Polarity reverses after every three rows.
drive:
  scheme: iapt
  rows: 8
  cols: 32
  supply: 6.3 V
  options: { reversal: 3 }
image: ../apt-two-shades/letters.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

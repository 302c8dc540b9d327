name: Gray bit by bit
description: >-
  Successive approximation: three slots a row, one for each bit of the shade, with amplitudes weighted to match.
drive:
  scheme: sa
  rows: 16
  cols: 16
  shades: 8
  supply: 16.6 V
image: ../am-gray-shades/ball.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

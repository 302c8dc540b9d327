name: Gray by pulse width
description: >-
  Each row's time has seven slots, and a column is on for as many as its shade needs. Five levels serve, at the price
  of pulses as narrow as 179 µs.
drive:
  scheme: pwm
  rows: 16
  cols: 16
  shades: 8
  supply: 12.68 V
image: ../am-gray-shades/ball.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

name: Gray by frames
description: >-
  Seven on-off pictures average to eight shades. With both polarities a cycle takes 14 frames, so a gray pixel
  carries 3.6 Hz and may flicker.
drive:
  scheme: frm
  rows: 16
  cols: 16
  shades: 8
  supply: 12.68 V
image: ../am-gray-shades/ball.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

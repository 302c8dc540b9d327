name: Gray by pulse height
description: >-
  A column's height sets the shade, and one extra slot at the end of the frame evens out the columns.
drive:
  scheme: phm
  rows: 16
  cols: 16
  shades: 8
  supply: 13.07 V
image: ../am-gray-shades/ball.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

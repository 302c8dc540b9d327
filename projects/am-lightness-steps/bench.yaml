name: Shades even in lightness
description: >-
  Amplitude modulation with the k values that the spacing study designs for ZLI2701, so that each step of gray looks
  the same size.
drive:
  scheme: am
  rows: 16
  cols: 16
  shades: 8
  supply: 12.68 V
  options:
    k: [1, 0.75545, 0.52912, 0.2814, 0.0277, -0.23287, -0.64641, -1]
image: ../am-gray-shades/ball.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

name: Alt-Pleshko, on and off
description: >-
  Plain line-by-line addressing of 8 rows, few enough for ZLI2701 to swing from under 10% switched to over 90%.
drive:
  scheme: apt
  rows: 8
  cols: 32
  supply: 9.3 V
image: letters.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

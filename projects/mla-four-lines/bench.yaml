name: Four lines at once
description: >-
  Multi-line addressing selects four rows together with Hadamard patterns, and gives 8 rows the pixel
  voltages of Alt-Pleshko from 6.58 V in place of 9.3 V.
drive:
  scheme: mla
  rows: 8
  cols: 32
  supply: 6.58 V
  options: { lines: 4 }
image: ../apt-two-shades/letters.csv
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

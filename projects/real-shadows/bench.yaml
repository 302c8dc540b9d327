name: Shadows beside a bold shape
description: >-
  The ground is all one gray, yet bands run above and below the shapes. A column loses voltage at each of its edges, so
  what it shows in one place changes every other pixel on it. Turn Resistance off under Real glass and they vanish.
drive:
  scheme: pwm
  rows: 32
  cols: 32
  shades: 8
  supply: 18.8 V
image: shapes.csv
physics:
  rc:
    driverOhms: 5k
    sheetOhms: 100
    pixelWidth: 4 mm
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

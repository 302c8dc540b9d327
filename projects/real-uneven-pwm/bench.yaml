name: Uneven pulse widths
description: >-
  Bars of every shade by pulse width, on glass with resistance. A gray column switches twice a row and pays for it, while
  off and on do not, so the steps grow uneven as they shrink. Sweep the shades under Study.
drive:
  scheme: pwm
  rows: 16
  cols: 32
  shades: 16
  supply: 12.68 V
physics:
  rc: { driverOhms: 5k, lineOhms: 200, pixelFarads: 200 pF }
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

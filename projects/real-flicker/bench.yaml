name: Flicker from frame modulation
description: >-
  The liquid crystal is quick enough to follow the seven pictures that make up each gray. Play it under Real glass,
  Response, then change the scheme to am: the same picture stands still.
drive:
  scheme: frm
  rows: 16
  cols: 16
  shades: 8
  supply: 12.68 V
  frameHz: 60
image: ../am-gray-shades/ball.csv
physics:
  response: { riseTime: 150 ms, fallTime: 250 ms }
curves:
  - name: ZLI2701
    file: ../am-gray-shades/zli2701.csv
    credit: Govind M., Raman Research Institute, 2002

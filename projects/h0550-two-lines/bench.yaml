name: H0550, 32 characters
description: >-
  Five H0551s give the controller its full 32 characters, laid out as two lines.
params:
  supply: 5 V
  message: NEMATIC SHOWS   32 CHARACTERS
parts:
  lcd: { type: h0550, capacitor: 100 pF }
  ext1: h0551
  ext2: h0551
  ext3: h0551
  ext4: h0551
  ext5: h0551
wires:
  CLOCK: [lcd.CLOCK, ext1.CLOCK, ext2.CLOCK, ext3.CLOCK, ext4.CLOCK, ext5.CLOCK]
  PHI: [lcd.PHI, ext1.PHI, ext2.PHI, ext3.PHI, ext4.PHI, ext5.PHI]
  V551: [lcd.V551, ext1.VSS, ext2.VSS, ext3.VSS, ext4.VSS, ext5.VSS]
  DATA1: [lcd.DOUT, ext1.DIN]
  DATA2: [ext1.DOUT, ext2.DIN]
  DATA3: [ext2.DOUT, ext3.DIN]
  DATA4: [ext3.DOUT, ext4.DIN]
  DATA5: [ext4.DOUT, ext5.DIN]
glass:
  type: characters
  lines: 2
  com: lcd.ROW1..8
  seg: [lcd.COL1..12, ext1.COL1..34, ext2.COL1..34, ext3.COL1..34, ext4.COL1..34, ext5.COL1..12]
stimulus:
  - init
  - show: $message

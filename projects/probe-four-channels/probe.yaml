name: Four-channel scope
description: A simulated capture of one common and three segment lines. The other three commons are inferred by time shift.
capture: scope.csv

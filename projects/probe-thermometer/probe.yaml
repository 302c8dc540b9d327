name: Probed thermometer
description: A simulated capture of the ten pins of a three-digit glass. Six readings are typed in; press Solve to map it and read the rest.
capture: thermometer.csv
segments:
  digits: []
  moments:
    - { time: 30e-3, text: '88.8' }
    - { time: 105e-3, text: '21.5' }
    - { time: 180e-3, text: '23.7' }
    - { time: 255e-3, text: '30.9' }
    - { time: 330e-3, text: '46.2' }
    - { time: 555e-3, text: '74.1' }

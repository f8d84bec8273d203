# The columns of the kite flight data of Kitepower B.V. and TU Delft (awegroup/Flightdata08102019, CC BY 4.0).
format: 1
columns:
  - { column: time, signal: time, unit: unix-s }
  - { column: airspeed_apparent_windspeed, signal: apparentWindSpeedMps, unit: m/s }
  - { column: ground_tether_force, signal: kite.tether.loadKN, unit: kgf }

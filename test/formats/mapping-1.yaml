format: 1
dateOrder: dmy
zone: Europe/Oslo
decimal: comma
unknown: [-9999]
columns:
  - { column: Day, signal: date }
  - { column: Clock, signal: time, unit: clock }
  - { column: Mast, signal: apparentWindSpeedMps, unit: kn }
  - { column: "#4", signal: heelDeg, unit: deg, scale: -1 }

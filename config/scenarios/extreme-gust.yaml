format: 1
description: The extreme operating gust of IEC 61400-1 strikes units that sail in 15 m/s.
durationS: 130
steps:
  - { atS: 0, set: { trueWindMps: 15, trueWindAngleDeg: 120, turbulence: 0.03 } }
  - { atS: 90, gust: { intensity: 0.16 } }
expect:
  - { running: true, fromS: 80, byS: 90 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

format: 1
description: A beam wind of 10 m/s.
durationS: 120
steps:
  - { atS: 0, set: { trueWindMps: 10, trueWindAngleDeg: 90, turbulence: 0.03 } }
expect:
  - { state: armed, fromS: 5, untilS: 120 }
  - { permit: true, fromS: 5, untilS: 120 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

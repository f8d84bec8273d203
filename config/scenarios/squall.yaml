format: 1
description: A beam wind of 12 m/s rises to 33 m/s, past every example's limit, and is over by 170 s.
durationS: 200
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 90, turbulence: 0.04 } }
  - { atS: 40, overS: 18, set: { trueWindMps: 18.8 } }
  - { atS: 58, overS: 40, set: { trueWindMps: 29.4, trueWindAngleDeg: 95 } }
  - { atS: 98, overS: 12, set: { trueWindMps: 33.5 } }
  - { atS: 122, overS: 46, set: { trueWindMps: 12, trueWindAngleDeg: 90 } }
expect:
  - { permit: true, fromS: 5, untilS: 40 }
  - { firstCause: wind, byS: 110 }
  - { alarm: wind, byS: 110 }
  - { permit: false, fromS: 110, untilS: 200 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

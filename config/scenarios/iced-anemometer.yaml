format: 1
description: One anemometer ices up and the units sail on. When the other does too, they are secured.
durationS: 170
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { "wind-frozen:wind-fore": true } }
  - { atS: 110, faults: { wind-frozen: true } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { alarm: sensor-fault, fromS: 60, byS: 105 }
  - { permit: true, fromS: 5, untilS: 110 }
  - { firstCause: wind-lost, byS: 150 }
  - { alarm: wind-lost, byS: 150 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

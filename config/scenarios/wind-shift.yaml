format: 1
description: The wind heads the ship, crosses the bow and backwinds the rigs, then frees on the other tack.
durationS: 220
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, overS: 20, set: { trueWindAngleDeg: 40 } }
  - { atS: 80, overS: 10, set: { trueWindAngleDeg: -40 } }
  - { atS: 90, overS: 20, set: { trueWindAngleDeg: -120 } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { running: true, fromS: 180, byS: 220 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

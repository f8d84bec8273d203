format: 1
description: The permit relays weld shut. A stop order shows it, and the units are released.
durationS: 100
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { welded-relay: true } }
  - { atS: 65, order: { command: stop, unit: all } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { state: released, byS: 68 }
  - { alarm: output-fault, byS: 68 }
  - { running: false, fromS: 68, untilS: 100 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

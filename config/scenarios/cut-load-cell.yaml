format: 1
description: The load cells' cables are cut, and mended. A reset is refused until they are.
durationS: 120
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { load-cell-cut: true } }
  - { atS: 80, order: { command: reset, unit: all } }
  - { atS: 90, faults: { load-cell-cut: false } }
  - { atS: 110, order: { command: reset, unit: all } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { firstCause: load-lost, byS: 62 }
  - { alarm: load-lost, byS: 62 }
  - { permit: false, fromS: 62, untilS: 110 }
  - { permit: true, fromS: 110, byS: 112 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

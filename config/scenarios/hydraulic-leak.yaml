format: 1
description: A hose bursts. Units that need oil to secure are secured while there is pressure left.
durationS: 150
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { hydraulic-leak: true } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { alarm: oil-level-low, fromS: 60, byS: 120 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

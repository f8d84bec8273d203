format: 1
description: The ship loses all power for 40 s. Nothing starts again until the crew resets and deploys.
durationS: 220
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { black-out: true } }
  - { atS: 100, faults: { black-out: false } }
  - { atS: 140, order: { command: reset, unit: all } }
  - { atS: 145, order: { command: deploy, unit: all } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { firstCause: power-lost, byS: 61 }
  - { alarm: power-lost, byS: 62 }
  - { permit: false, fromS: 61, untilS: 140 }
  - { running: true, fromS: 145, byS: 220 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

format: 1
description: The actuators stick, so a stop order cannot be carried out in the usual way.
durationS: 200
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { stuck-actuator: true } }
  - { atS: 61, order: { command: stop, unit: all } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { firstCause: stop-order, byS: 62 }
  - { state: [released, failed], byS: 200 }
  - { alarm: released, byS: 200 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

format: 1
description: The telegraph goes to full astern, and the units stop driving the ship.
durationS: 150
steps:
  - { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 120, turbulence: 0.04 } }
  - { atS: 60, faults: { crash-stop: true } }
  - { atS: 60, overS: 90, set: { shipSpeedMps: 1 } }
expect:
  - { running: true, fromS: 50, byS: 60 }
  - { running: false, fromS: 100, untilS: 150 }
  - { maxUtilisation: 1 }
  - { invariant: actions-alarm }
  - { invariant: no-permit-without-reset }

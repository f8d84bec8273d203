# yaml-language-server: $schema=vessel.schema.json
# An illustrative racing yacht, for monitoring only: it has no units, and nothing trips. It describes no real yacht.
format: 1
id: tp52
name: TP52
illustrative: true

ship:
  lengthM: 15.85
  beamM: 4.4
  displacementT: 8.4
  gmM: 2.9
  deckImmersionDeg: 30
  serviceSpeedMps: 5

# Layups run from the outside in. In-plane strains and readings of the rule's figures are illustrative, like the rest.
yacht:
  waterlineBeamM: 3.3
  depthM: 1.75
  hullDraughtM: 0.45
  deadriseDeg: 12
  panels:
    - id: forward-bottom
      name: Forward bottom
      zone: bottom
      positionM: 11
      spanXMm: 1500
      spanYMm: 800
      edges: fixed
      camberYMm: 30
      layup:
        - &square { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, count: 2 }
        - &bias { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, angleDeg: 45, count: 2 }
        - { fabric: core, material: foam, thicknessMm: 25, densityKgM3: 130, eMPa: 170, gMPa: 50, nu: 0.35, tensileMPa: 3.5, compressiveMPa: 2.4, shearMPa: 1.9 }
        - *bias
        - *square
      inPlane: { compressionPercent: 0.1, shearPercent: 0.1, shearCoefficient: 6 }
    - id: midship-side
      name: Midship side
      zone: side
      positionM: 8
      spanXMm: 1800
      spanYMm: 1000
      edges: fixed
      layup: &topsides
        - *square
        - &light { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, angleDeg: 45 }
        - { fabric: core, material: foam, thicknessMm: 22, densityKgM3: 130, eMPa: 170, gMPa: 50, nu: 0.35, tensileMPa: 3.5, compressiveMPa: 2.4, shearMPa: 1.9 }
        - *light
        - *square
      inPlane: { compressionPercent: 0.1, shearPercent: 0.15, shearCoefficient: 6 }
    - id: foredeck
      name: Foredeck
      zone: deck
      positionM: 12
      spanXMm: 1800
      spanYMm: 1400
      edges: fixed
      layup: *topsides
      inPlane: { compressionPercent: 0.07, shearPercent: 0.1, shearCoefficient: 7 }
  beams:
    - id: bottom-girder
      name: Bottom girder
      panel: forward-bottom
      along: x
      spanMm: 1500
      loadWidthMm: 800
      ends: fixed
      effectiveFraction: 0.25
      footMm: 60
      web:
        count: 2
        heightMm: 100
        steadied: true
        plies:
          - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, angleDeg: 45, count: 4 }
      capping:
        widthMm: 60
        plies:
          - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.65, arealMassGm2: 300, count: 10 }
          - *bias
      bond: { lapMm: 30, shearStrengthMPa: 15 }
    - id: keel-floor
      name: Keel floor
      panel: forward-bottom
      along: y
      spanMm: 2000
      loadWidthMm: 600
      ends: simply-supported
      effectiveFraction: 0.7
      footMm: 100
      web:
        count: 2
        heightMm: 300
        steadied: true
        plies:
          - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, angleDeg: 45, count: 6 }
      capping:
        widthMm: 120
        plies:
          - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.65, arealMassGm2: 300, count: 20 }
          - *bias
      bond: { lapMm: 50, shearStrengthMPa: 15 }
      keelLoad: { momentKNm: 36, shearKN: 110 }
  tapers:
    - { id: keel-root, name: Core at the keel root, kind: core, stepMm: 25, lengthMm: 100 }
  keel:
    massT: 4.5
    modulusMPa: 205000
    fatigue: { slope: 3, referenceRangeMPa: 125 }
    sections:
      - id: root
        name: Keel root
        gravityBelowM: 2.5
        gravityAheadM: 0.05
        tipBelowM: 2.85
        tipAheadM: 1.2
        areaMm2: 36000
        transverseModulusCm3: 720
        longitudinalModulusCm3: 2300
        torsionModulusCm3: 1200
        metal: &fin { yieldMPa: 690, tensileMPa: 770, elongationPercent: 14 }
      - id: half-span
        name: Keel at half span
        massBelowT: 4.1
        gravityBelowM: 1.35
        gravityAheadM: 0.05
        tipBelowM: 1.45
        tipAheadM: 1.2
        areaMm2: 25000
        transverseModulusCm3: 400
        longitudinalModulusCm3: 1400
        torsionModulusCm3: 680
        metal: *fin
    bolts:
      gravityBelowM: 2.55
      gravityAheadM: 0.05
      tipBelowM: 2.9
      tipAheadM: 1.2
      boltAreaMm2: 561
      positions:
        - { xMm: -350, yMm: -170 }
        - { xMm: -350, yMm: 170 }
        - { xMm: -120, yMm: -170 }
        - { xMm: -120, yMm: 170 }
        - { xMm: 120, yMm: -170 }
        - { xMm: 120, yMm: 170 }
        - { xMm: 350, yMm: -170 }
        - { xMm: 350, yMm: 170 }
      metal: { yieldMPa: 860, tensileMPa: 1000, elongationPercent: 14 }
  rudder:
    areaM2: 0.72
    spanM: 2.3
    leadM: 0.05
    effortToLowerBearingM: 1.05
    bearingSpacingM: 0.6
    upperBearingKN: 60
    lowerBearingKN: 95
    stallDeg: 15
    stock:
      widthMm: 120
      chordMm: 120
      plies:
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.65, arealMassGm2: 300, count: 26 }
        - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 300, angleDeg: 45, count: 12 }

devices:
  - id: wind
    name: Masthead anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 24, xM: 1 }
    signals:
      - { measures: apparentWindSpeedMps }
      - { measures: apparentWindAngleDeg }

  - id: navigation
    name: Navigation data
    owner: safety
    protocol: nmea0183
    transport: udp
    host: 127.0.0.1
    port: 10112
    signals:
      - { measures: headingTrueDeg }
      - { measures: speedOverGroundMps }
      - { measures: courseOverGroundDeg }
      - { measures: speedThroughWaterMps }
      - { measures: heelDeg }
      - { measures: pitchDeg }

  - id: strain-io
    name: Strain amplifier
    owner: monitor
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15022
    pollMs: 200
    signals:
      - { measures: keel.strainMicro, address: 0, type: int16 }
      - { measures: rudder.strainMicro, address: 1, type: int16 }
      - { measures: hull.forward-bottom.strainMicro, address: 2, type: int16 }
      - { measures: hull.midship-side.strainMicro, address: 3, type: int16 }
      - { measures: hull.foredeck.strainMicro, address: 4, type: int16 }
      - { measures: rudderAngleDeg, address: 5, type: int16, scale: 0.1 }
    outputs:
      - { drives: sounderQuiet, address: 0 }

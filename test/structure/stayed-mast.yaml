id: main
rig: modern-rig
xM: 0
baseHeightM: 4
automaticRelease: true
sail: { areaM2: 700, heightM: 45 }
parts:
  - id: cap-shroud
    name: Cap shroud
    kind: shroud
    cable: steel-rod
    breakingLoadKN: 1250
    share: 1.6
    pretensionKN: 80
    fatigue: { slope: 4, referenceRangeMPa: 120, areaMm2: 960 }
  - id: forestay
    name: Forestay
    kind: shroud
    cable: steel-wire
    breakingLoadKN: 1050
    share: 0.9
    pretensionKN: 50
    fatigue: { slope: 4, referenceRangeMPa: 150, areaMm2: 680 }
  - id: sheet
    name: Main sheet
    kind: sheet
    fibre: hmpe
    creepSensitive: true
    breakingLoadKN: 480
    share: 0.5
    fatigue: { slope: 5, referenceRangeMPa: 200, areaMm2: 450 }
  - id: chain-plate
    name: Chain plate
    kind: accessory
    creepSensitive: false
    breakingLoadKN: 1500
    share: 1.6
    pretensionKN: 80
    fatigue: { slope: 3, referenceRangeMPa: 71, areaMm2: 4200 }
design:
  windCentreM: 19
  operating:
    - { configuration: full, forceKN: 165 }
    - { configuration: intermediate, forceKN: 165 }
    - { configuration: reduced, forceKN: 160 }
  stowed: { areaM2: 55, forceCoefficient: 1.1, slackParts: [sheet] }
  massT: 14
  massCentreM: 17
  accelerations:
    normal: [{ longitudinalMps2: 0.6, transverseMps2: 1.6, verticalMps2: 1.5 }]
    extreme:
      - { longitudinalMps2: 4.1, transverseMps2: 0, verticalMps2: 3.8 }
      - { longitudinalMps2: 1.5, transverseMps2: 3.2, verticalMps2: 5.1 }
      - { longitudinalMps2: 0.4, transverseMps2: 7.4, verticalMps2: 2.6 }
  ice: { horizontalAreaM2: 12, lateralAreaM2: 55 }
  columns:
    - id: mast
      name: Lower mast panel
      material: { kind: steel, yieldMPa: 355, tensileMPa: 490 }
      inertiaCm4: 42000
      areaCm2: 150
      spanM: 17
      ends: fixed-pinned
      share: 5.5
      pretensionKN: 450
  laminates:
    - id: boom
      name: Boom wall
      process: prepreg
      analysis: beam
      plies:
        - {
            fabric: woven,
            fibre: hs-carbon,
            resin: epoxy,
            fibreMassFraction: 0.55,
            arealMassGm2: 400,
            angleDeg: 45,
            count: 4,
          }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.62, arealMassGm2: 300, count: 16 }
        - {
            fabric: woven,
            fibre: hs-carbon,
            resin: epoxy,
            fibreMassFraction: 0.55,
            arealMassGm2: 400,
            angleDeg: 45,
            count: 4,
          }
      forcesNPerMm: [-1200, 0, 150]
      criticalBucklingMPa: 330
  finiteElements:
    - id: mast-step
      name: Mast step
      material: { kind: steel, yieldMPa: 355, tensileMPa: 490 }
      stresses:
        - { element: a, sigma1MPa: 100, sigma2MPa: 0, tau12MPa: 0, mesh: standard }
        - { element: b, sigma1MPa: 240, sigma2MPa: 0, tau12MPa: 0, mesh: fine }
        - { element: c, sigma1MPa: 200, sigma2MPa: -50, tau12MPa: 20, mesh: standard }
        - { element: d, sigma1MPa: 0, sigma2MPa: 0, tau12MPa: 10, mesh: standard }
  bolts:
    - { id: step, name: Mast step bolts, diameterMm: 24, grade: "10.9", share: 0.6, resistanceKN: 200, torqueDaNm: 124 }
  fittings:
    - {
        id: sheet-block,
        name: Sheet block,
        breakingLoadKN: 520,
        creepSensitive: false,
        share: 0.5,
        turnDeg: 110,
        slackWhenStowed: true,
      }
  winches:
    - { id: sheet, name: Sheet winch, ratedPullKN: 140, brakeKN: 250, share: 0.5, slackWhenStowed: true }
  cylinders:
    - id: vang
      name: Boom vang cylinder
      share: 1.2
      slackWhenStowed: true
      designPressureMPa: 25
      reliefMPa: 21
      boreMm: 160
      wallMm: 16
      material: steel
      yieldMPa: 355
      tensileMPa: 490
      testPressureMPa: 42
      pumpTestPressureMPa: 40
      rod: { diameterMm: 70, reachM: 0.9, yieldMPa: 500 }
  deflection: { horizontalMm: 520, limitMm: 750 }
  vibration:
    naturalHz: [0.9, 2.6]
    marginPercent: 20
    excitations:
      - { id: shaft, name: Shaft and blade rates in service, fromHz: 3.5, toHz: 14.7 }

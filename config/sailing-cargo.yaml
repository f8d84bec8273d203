# yaml-language-server: $schema=vessel.schema.json
# An illustrative two-masted cargo ship, with a composite propeller and rudder. It describes no real ship or product.
format: 1
id: sailing-cargo
name: Sailing cargo
illustrative: true

ship:
  lengthM: 80
  beamM: 13
  displacementT: 3200
  gmM: 1.1
  deckImmersionDeg: 22
  serviceSpeedMps: 6

units:
  - id: fore
    name: Foremast
    rig: modern-rig
    xM: 19
    baseHeightM: 4
    sail: { areaM2: 700, heightM: 45 }
    automaticRelease: true
    parts: &parts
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
    design: &design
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
            - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.55, arealMassGm2: 400, angleDeg: 45, count: 4 }
            - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.62, arealMassGm2: 300, count: 16 }
            - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.55, arealMassGm2: 400, angleDeg: 45, count: 4 }
          forcesNPerMm: [-1200, 0, 150]
          criticalBucklingMPa: 330
      finiteElements:
        - id: mast-step
          name: Mast step
          material: { kind: steel, yieldMPa: 355, tensileMPa: 490 }
          stresses: sailing-cargo/mast-step-stresses.csv
      bolts:
        - { id: step, name: Mast step bolts, diameterMm: 24, grade: "10.9", share: 0.6, resistanceKN: 200, torqueDaNm: 124 }
      fittings:
        - { id: sheet-block, name: Sheet block, breakingLoadKN: 520, creepSensitive: false, share: 0.5, turnDeg: 110, slackWhenStowed: true }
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
    foundation: &foundation
      part: cap-shroud
      designLoadKN: 500
      yieldMPa: 355
      tensileMPa: 490
      method: direct
      stress: { sigma1MPa: 110, sigma2MPa: 70, tauMPa: 50 }
      hullGirderMPa: 55
      bucklingUtilisation: 0.42
      fatigue: { slope: 3, referenceRangeMPa: 90 }
  - id: main
    name: Mainmast
    rig: modern-rig
    xM: -11
    baseHeightM: 4
    sail: { areaM2: 700, heightM: 45 }
    automaticRelease: true
    parts: *parts
    design: *design
    foundation: *foundation

# The operating manual (NR206 Sec 1 [1.4.1]). Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 16 }
    - { id: intermediate, settingPercent: 65, maxGustMps: 21 }
    - { id: reduced, settingPercent: 35, maxGustMps: 27 }

# Heights are above the laden waterline. The sails' windage follows from their area and setting.
stability:
  grossTonnage: 2100
  windage:
    - { name: Hull, areaM2: 230, heightM: 1.5 }
    - { name: Deckhouse, areaM2: 70, heightM: 6 }
    - { name: Masts, areaM2: 72, heightM: 26.5, shapeCoefficient: 0.5 }
    - { name: Shrouds and stays, areaM2: 16, heightM: 24, shapeCoefficient: 1.2 }
  stowedWindage:
    - { name: Booms and furled sails, areaM2: 45, heightM: 12 }
  liftFollowsWind: true
  configurations:
    - { id: full, liftMomentKNm: 1500 }
    - { id: intermediate, liftMomentKNm: 1400 }
    - { id: reduced, liftMomentKNm: 1000 }
  conditions:
    - id: laden
      name: Laden
      displacementT: 3200
      draughtM: 5
      gmM: 1.1
      deckImmersionDeg: 22
      downfloodingDeg: 48
      gz: sailing-cargo/gz-laden.csv
      holdsManualWind: true
      weather: { rollDeg: 21, gustFactor: 1.5, steadyHeelLimitDeg: 16, areaEndDeg: 48 }
    # Stability lowers the manual's wind limits in this condition.
    - id: light
      name: Light
      displacementT: 2100
      draughtM: 3.6
      gmM: 0.8
      deckImmersionDeg: 31
      downfloodingDeg: 56
      gz: sailing-cargo/gz-light.csv
      weather: { rollDeg: 20, gustFactor: 1.5, steadyHeelLimitDeg: 16, areaEndDeg: 50 }

keel:
  purpose: anti-drift
  yieldMPa: 355
  tensileMPa: 490
  method: direct
  stress: { sigma1MPa: 35, sigma2MPa: 160, tauMPa: 40 }
  bucklingUtilisation: 0.5

anchoring:
  rules: nr600
  windMps: 25
  masts:
    - count: 2
      mast: cylindrical
      heightM: 45
      breadthM: 0.8
      lines: [{ lengthM: 250, diameterMm: 32 }, { lengthM: 42, diameterMm: 300 }]
      spars: [{ lengthM: 17, heightM: 0.7, frontAreaM2: 0.4, behindMast: true }]
  dynamicForceKN: 130
  fittedForceKN: 240

propeller:
  kind: composite
  powerKW: 900
  rpm: 220
  efficiency: 0.6
  diameterM: 2.3
  blades: 4
  bladeMassKg: 32
  centroidRadiusRatio: 0.5
  process: prepreg
  sections:
    - radiusRatio: 0.25
      pitchAngleDeg: 48
      leverVMm: 20
      chordMm: 520
      areaMm2: 32800
      flatwiseInertiaMm4: 15900000
      edgewiseInertiaMm4: 481000000
      torsionInertiaMm4: 60500000
      points:
        - { name: back, uMm: -42, vMm: 50 }
        - { name: face, uMm: -42, vMm: -40 }
        - { name: leading edge, uMm: -229, vMm: -18 }
        - { name: trailing edge, uMm: 291, vMm: -27 }
      plies:
        - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 12 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 42 }
        - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 12 }
    - radiusRatio: 0.6
      pitchAngleDeg: 25
      leverVMm: 8
      chordMm: 700
      areaMm2: 19600
      flatwiseInertiaMm4: 1880000
      edgewiseInertiaMm4: 521000000
      torsionInertiaMm4: 7150000
      points:
        - { name: back, uMm: -56, vMm: 22 }
        - { name: face, uMm: -56, vMm: -18 }
        - { name: leading edge, uMm: -308, vMm: -8 }
        - { name: trailing edge, uMm: 392, vMm: -12 }
      plies:
        - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 5 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 19 }
        - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 5 }
  hub:
    radiusRatio: 0.2
    pitchAngleDeg: 54
    bolts: 10
    circleDiameterMm: 300
    boltDiameterMm: 24
    stressAreaMm2: 353
    yieldMPa: 600
    preloadKN: 55
    plies:
      - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 10 }
      - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 20 }
      - { fabric: woven, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 10 }
  fatigue:
    slope: 10
    referenceRangeMPa: 90
    safetyFactor: 10
    loadings:
      - { rangeMPa: 35, cycles: 1500000000 } # the wake, once a turn
      - { rangeMPa: 120, cycles: 1000 } # full ahead to astern

rudder:
  # A spade rudder on a wound carbon stock.
  design: { speedMps: 7, asternSpeedMps: 4.5, angleDeg: 35, forceKN: 170, torqueKNm: 35 }
  laminates:
    - id: stock
      process: filament-winding
      plies:
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 12 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: -45, count: 12 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 36 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 90, count: 8 }
    - id: skin
      process: infusion
      plies:
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 4 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: -45, count: 4 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 0, count: 6 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: -45, count: 4 }
        - { fabric: ud, fibre: hs-carbon, resin: epoxy, fibreMassFraction: 0.6, arealMassGm2: 600, angleDeg: 45, count: 4 }
  sections:
    - { id: neck, element: stock, shape: round, laminate: stock, outerMm: 380, leverM: 1.7, criticalMPa: 900 }
    - { id: head, element: stock, shape: round, laminate: stock, outerMm: 280, leverM: 0.1, shearShare: 0.7, criticalMPa: 900 }
    - { id: blade-root, element: blade, shape: box, laminate: skin, webLaminate: skin, chordwiseMm: 700, acrossMm: 400, leverM: 1.4, criticalMPa: 260, webCriticalMPa: 260 }
  steeringCoupling:
    kind: cone
    section: head
    largeMm: 280
    smallMm: 254
    lengthMm: 400
    pushUpMm: 6
    keyed: false
    friction: 0.15
    bossMm: 460
    bossYoungMPa: 206000
    bossPoisson: 0.3
    radialYoungMPa: 7200
    poissonRadialToHoop: 0.12
    poissonRadialToAxial: 0.03
    poissonHoopToRadial: 0.3
    allowableMPa: 25
  bladeCoupling: { kind: laminated, diameterMm: 340, lengthMm: 400, breakingMPa: 8, process: infusion }
  bearings:
    - { id: neck-bearing, share: 1.7, linerMm: 400, lengthMm: 220, allowableMPa: 5.5, slope: { designDeg: 0.25, allowableDeg: 0.5 } }
    - { id: upper-bearing, share: 0.7, linerMm: 300, lengthMm: 130, allowableMPa: 5.5, slope: { designDeg: 0.15, allowableDeg: 0.5 } }
  bonds:
    - { id: web-to-skin, element: blade, process: infusion, shearMPa: 0.5, breakingMPa: 8 }
  finiteElements:
    - { id: cone-model, element: stock, laminate: stock, stresses: sailing-cargo/rudder-cone-stresses.csv }
  fatigue: { slope: 10, referenceRangeMPa: 300 }

engine: { ratedKW: 900 }

devices:
  - id: wind-fore
    name: Foremast anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 30, xM: 19 }
    signals:
      - { measures: apparentWindSpeedMps }
      - { measures: apparentWindAngleDeg }

  - id: wind-aft
    name: Mainmast anemometer
    owner: safety
    protocol: gill
    transport: tcp
    host: 127.0.0.1
    port: 10111
    anemometer: { heightM: 30, xM: -11 }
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

  - id: safety-io
    name: Safety I/O module
    owner: safety
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15020
    signals:
      - { measures: emergencyStopClosed, table: discrete, address: 0 }
      - { measures: powerAvailable, table: discrete, address: 1 }
      - { measures: fore.permitContact, table: discrete, address: 2 }
      - { measures: main.permitContact, table: discrete, address: 3 }
      # The analogue inputs give the loop current in microamperes.
      - { measures: fore.cap-shroud.loadKN, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 800 } }
      - { measures: fore.sheet.loadKN, address: 1, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
      - { measures: fore.setPercent, address: 2, type: int16, scale: 0.1 }
      - { measures: fore.angleDeg, address: 3, type: int16, scale: 0.1 }
      - { measures: main.cap-shroud.loadKN, address: 4, scale: 0.001, loop: { at4mA: 0, at20mA: 800 } }
      - { measures: main.sheet.loadKN, address: 5, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
      - { measures: main.setPercent, address: 6, type: int16, scale: 0.1 }
      - { measures: main.angleDeg, address: 7, type: int16, scale: 0.1 }
      - { measures: hydraulicPressureBar, address: 8, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
    outputs:
      - { drives: heartbeat, address: 0 }
      - { drives: fore.permit, address: 1 }
      - { drives: fore.noReduce, address: 2 }
      - { drives: fore.noRelease, address: 3 }
      - { drives: fore.furl, address: 4 }
      - { drives: main.permit, address: 5 }
      - { drives: main.noReduce, address: 6 }
      - { drives: main.noRelease, address: 7 }
      - { drives: main.furl, address: 8 }

  - id: drives
    name: Drives
    owner: control
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15021
    pollMs: 200
    signals:
      - { measures: mainPumpRunning, table: discrete, address: 1 }
      - { measures: engineLoadPercent, address: 0, type: int16, scale: 0.1 }
      - { measures: telegraphOrder, address: 1, type: int16 }
    outputs:
      - { drives: fore.setOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: fore.angleOrder, table: holding, address: 1, type: int16, scale: 0.1 }
      - { drives: main.setOrder, table: holding, address: 2, type: int16, scale: 0.1 }
      - { drives: main.angleOrder, table: holding, address: 3, type: int16, scale: 0.1 }
      - { drives: engineEasePercent, table: holding, address: 4, type: int16, scale: 0.1 }
      - { drives: standbyPump, address: 0 }

  - id: alarm-io
    name: Alarm I/O module
    owner: monitor
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15022
    pollMs: 200
    signals:
      - { measures: oilLevelPercent, address: 1, scale: 0.001, loop: { at4mA: 0, at20mA: 100 } }
      - { measures: oilTemperatureC, address: 2, type: int16, scale: 0.1 }
      - { measures: shaftPowerKW, address: 3 }
      - { measures: shaftRpm, address: 4, type: int16, scale: 0.1 }
      - { measures: rudderAngleDeg, address: 5, type: int16, scale: 0.1 }
      - { measures: airPressureBar, address: 6, scale: 0.001, loop: { at4mA: 0, at20mA: 10 } }
      - { measures: supplyVoltageV, address: 7 }
      - { measures: instrumentVoltageV, address: 8, scale: 0.1 }
      - { measures: insulationKOhm, address: 9 }
      - { measures: airTemperatureC, address: 10, type: int16, scale: 0.1 }
      - { measures: fore.transverseMps2, address: 11, type: int16, scale: 0.01 }
      - { measures: fore.verticalMps2, address: 12, type: int16, scale: 0.01 }
      - { measures: watchdogClosed, table: discrete, address: 0 }
    outputs:
      - { drives: sounderQuiet, address: 0 }

  # A board with StandardFirmata. On USB it is transport: serial, with a path and baud: 57600.
  - id: panel
    name: Local panel
    owner: monitor
    protocol: firmata
    transport: tcp
    host: 127.0.0.1
    port: 15030
    signals:
      - { measures: acknowledgeButton, pin: 2 }
      - { measures: resetButton, pin: 3 }
      - { measures: localControl, pin: 4 }
      - { measures: airTemperatureC, analog: 0, scale: 0.15, offset: -75 }
    outputs:
      - { drives: sounderQuiet, pin: 5 }
      - { drives: alarmLamp, pin: 6 }
      - { drives: runningLamp, pin: 7 }
      - { drives: securedLamp, pin: 8 }
      - { drives: localLamp, pin: 9 }
      - { drives: controlFailureLamp, pin: 10 }
      - { drives: powerFailureLamp, pin: 11 }
      - { drives: stabilityFailureLamp, pin: 12 }

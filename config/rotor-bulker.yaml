# yaml-language-server: $schema=vessel.schema.json
# An illustrative bulk carrier with three rotor sails. It describes no real ship or product.
format: 1
id: rotor-bulker
name: Rotor bulker
illustrative: true

ship:
  lengthM: 200
  beamM: 32
  displacementT: 72000
  gmM: 3.2
  deckImmersionDeg: 19
  serviceSpeedMps: 6.2

units:
  - id: rotor-1
    name: Rotor 1
    rig: rotor-sail
    xM: 52
    baseHeightM: 9
    rotor: &rotor { heightM: 30, diameterM: 5, maxRpm: 180, driveKW: 175 }
    automaticRelease: true
    parts: &parts
      - { id: tower, name: Tower foot, kind: steel-tube, outerMm: 1500, wallMm: 15, yieldMPa: 355, tensileMPa: 490, leverM: 17, fatigue: { slope: 3, referenceRangeMPa: 90 } }
      - { id: bearing, name: Main bearing, kind: accessory, breakingLoadKN: 900, creepSensitive: false, share: 0.85 }
    design: &design
      windCentreM: 17
      operating:
        - { configuration: full, forceCoefficient: 7.7 }
        - { configuration: intermediate, forceCoefficient: 3.9 }
        - { configuration: reduced, forceCoefficient: 1.5 }
      stowed: { areaM2: 150, forceCoefficient: 0.8 }
      massT: 34
      massCentreM: 12
      accelerations:
        normal: [{ longitudinalMps2: 0.2, transverseMps2: 0.7, verticalMps2: 0.8 }]
        extreme:
          - { longitudinalMps2: 1.9, transverseMps2: 0, verticalMps2: 2.4 }
          - { longitudinalMps2: 0.8, transverseMps2: 2.1, verticalMps2: 3.6 }
          - { longitudinalMps2: 0.2, transverseMps2: 5.2, verticalMps2: 1.8 }
      bolts:
        - { id: foot, name: Foot flange bolts, diameterMm: 36, grade: "10.9", share: 0.85, resistanceKN: 480, torqueDaNm: 430 }
      slewingRing: { momentKNm: 8500, verticalKN: 800 }
      deflection: { horizontalMm: 140, limitMm: 200 }
      vibration:
        naturalHz: [3.8, 11.5]
        marginPercent: 20
        excitations: [{ id: rotor, name: Rotor unbalance, fromHz: 0, toHz: 3 }]
    foundation: &foundation
      part: tower
      designMomentKNm: 6900
      yieldMPa: 355
      tensileMPa: 490
      method: standard-mesh
      stress: { sigma1MPa: 125, sigma2MPa: 60, tauMPa: 45 }
      hullGirderMPa: 90
      bucklingUtilisation: 0.45
      fatigue: { slope: 3, referenceRangeMPa: 90 }
  - id: rotor-2
    name: Rotor 2
    rig: rotor-sail
    xM: 4
    baseHeightM: 9
    rotor: *rotor
    automaticRelease: true
    parts: *parts
    design: *design
    foundation: *foundation
  - id: rotor-3
    name: Rotor 3
    rig: rotor-sail
    xM: -44
    baseHeightM: 9
    rotor: *rotor
    automaticRelease: true
    parts: *parts
    design: *design
    foundation: *foundation

# The operating manual (NR206 Sec 1 [1.4.1]). Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 20 }
    - { id: intermediate, settingPercent: 75, maxGustMps: 25 }
    - { id: reduced, settingPercent: 50, maxGustMps: 30 }

# Heights are above the laden waterline. The rotors' windage follows from their size.
stability:
  grossTonnage: 36000
  windage:
    - { name: Hull and hatches, areaM2: 1500, heightM: 3.8 }
    - { name: Deckhouse and funnel, areaM2: 480, heightM: 16 }
  configurations:
    - { id: full, liftMomentKNm: 26000 }
    - { id: intermediate, liftMomentKNm: 26000 }
    - { id: reduced, liftMomentKNm: 22000 }
  conditions:
    - id: laden
      name: Laden
      displacementT: 72000
      draughtM: 13
      gmM: 3.2
      deckImmersionDeg: 19
      downfloodingDeg: 38
      gz: rotor-bulker/gz-laden.csv
      holdsManualWind: true
      weather: { rollDeg: 20, gustFactor: 1.5, steadyHeelLimitDeg: 15.2, areaEndDeg: 38 }
    - id: ballast
      name: Ballast
      displacementT: 36000
      draughtM: 7
      gmM: 6.5
      deckImmersionDeg: 35
      downfloodingDeg: 52
      gz: rotor-bulker/gz-ballast.csv
      holdsManualWind: true
      weather: { rollDeg: 23, gustFactor: 1.5, steadyHeelLimitDeg: 16, areaEndDeg: 50 }

anchoring:
  rules: nr467
  windMps: 25
  masts: [{ name: Rotors, count: 3, mast: cylindrical, heightM: 30, breadthM: 5 }]
  equipmentNumber: 3150
  fittedNumber: 4200

propeller:
  kind: metal
  powerKW: 7500
  rpm: 95
  diameterM: 6.4
  blades: 4
  pitchRatio: 0.75
  bladeAreaRatio: 0.52
  rakeDeg: 4
  skewDeg: 20
  rootChordMm: 1450
  rootThicknessMm: 285
  tipThicknessMm: 20
  maxChordMm: 1850
  outline: normal
  section: aerofoil
  material: { densityKgM3: 7600, tensileMPa: 640, safetyFactor: 10 }
  efficiency: 0.52
  wakeFraction: 0.34
  drawing:
    areasM2: [0.297, 0.286, 0.266, 0.24, 0.204, 0.158, 0.104, 0.052, 0]
    inertiaXM4: 0.0014
    inertiaYM4: 0.034
    thickestFromLeadingEdgeMm: 510
    centroidFromLeadingEdgeMm: 640
    centroidFromFaceMm: 125
    leadingEdgeOffsetMm: 90
    trailingEdgeOffsetMm: 65
    rakeOffsetMm: 110
    skewOffsetMm: 60
  classThickness:
    allowableMPa: 56
    at025R: { chordMm: 1520, thicknessMm: 268, coefficientM: 8.1 }
    at060R: { chordMm: 1850, thicknessMm: 152, coefficientM: 9 }
  fatigue: { slope: 8, referenceRangeMPa: 160, referenceCycles: 100000000 }

engine: { ratedKW: 7500 }

devices:
  - id: wind-fore
    name: Foremast anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 30, xM: 92 }
    signals:
      - { measures: apparentWindSpeedMps }
      - { measures: apparentWindAngleDeg }

  - id: wind-aft
    name: Radar mast anemometer
    owner: safety
    protocol: gill
    transport: tcp
    host: 127.0.0.1
    port: 10111
    anemometer: { heightM: 30, xM: -85 }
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
      - { measures: rotor-1.permitContact, table: discrete, address: 2 }
      - { measures: rotor-2.permitContact, table: discrete, address: 3 }
      - { measures: rotor-3.permitContact, table: discrete, address: 4 }
      # The analogue inputs give the loop current in microamperes.
      - { measures: rotor-1.tower.momentKNm, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 10000 } }
      - { measures: rotor-1.bearing.loadKN, address: 1, scale: 0.001, loop: { at4mA: 0, at20mA: 600 } }
      - { measures: rotor-1.rpm, address: 2, type: int16, scale: 0.1 }
      - { measures: rotor-2.tower.momentKNm, address: 3, scale: 0.001, loop: { at4mA: 0, at20mA: 10000 } }
      - { measures: rotor-2.bearing.loadKN, address: 4, scale: 0.001, loop: { at4mA: 0, at20mA: 600 } }
      - { measures: rotor-2.rpm, address: 5, type: int16, scale: 0.1 }
      - { measures: rotor-3.tower.momentKNm, address: 6, scale: 0.001, loop: { at4mA: 0, at20mA: 10000 } }
      - { measures: rotor-3.bearing.loadKN, address: 7, scale: 0.001, loop: { at4mA: 0, at20mA: 600 } }
      - { measures: rotor-3.rpm, address: 8, type: int16, scale: 0.1 }
    outputs:
      - { drives: heartbeat, address: 0 }
      - { drives: rotor-1.permit, address: 1 }
      - { drives: rotor-1.noReduce, address: 2 }
      - { drives: rotor-1.noRelease, address: 3 }
      - { drives: rotor-2.permit, address: 4 }
      - { drives: rotor-2.noReduce, address: 5 }
      - { drives: rotor-2.noRelease, address: 6 }
      - { drives: rotor-3.permit, address: 7 }
      - { drives: rotor-3.noReduce, address: 8 }
      - { drives: rotor-3.noRelease, address: 9 }

  - id: drives
    name: Rotor drives
    owner: control
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15021
    pollMs: 200
    signals:
      - { measures: localControl, table: discrete, address: 0 }
      - { measures: rotor-1.drivePowerKW, address: 0, type: float32, wordOrder: low-first }
      - { measures: rotor-2.drivePowerKW, address: 2, type: float32, wordOrder: low-first }
      - { measures: rotor-3.drivePowerKW, address: 4, type: float32, wordOrder: low-first }
      - { measures: mainPumpRunning, table: discrete, address: 1 }
      - { measures: engineLoadPercent, address: 6, type: int16, scale: 0.1 }
      - { measures: telegraphOrder, address: 7, type: int16 }
    outputs:
      - { drives: rotor-1.rpmOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: rotor-2.rpmOrder, table: holding, address: 1, type: int16, scale: 0.1 }
      - { drives: rotor-3.rpmOrder, table: holding, address: 2, type: int16, scale: 0.1 }
      - { drives: engineEasePercent, table: holding, address: 3, type: int16, scale: 0.1 }
      - { drives: standbyPump, address: 0 }

  - id: alarm-io
    name: Alarm I/O module
    owner: monitor
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15022
    pollMs: 200
    signals:
      - { measures: hydraulicPressureBar, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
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
      - { measures: rotor-1.transverseMps2, address: 11, type: int16, scale: 0.01 }
      - { measures: rotor-1.verticalMps2, address: 12, type: int16, scale: 0.01 }
      - { measures: rotor-1.vibrationMmps, address: 13, scale: 0.1 }
      - { measures: rotor-1.bearingTemperatureC, address: 14, type: int16, scale: 0.1 }
      - { measures: rotor-2.vibrationMmps, address: 15, scale: 0.1 }
      - { measures: rotor-2.bearingTemperatureC, address: 16, type: int16, scale: 0.1 }
      - { measures: rotor-3.vibrationMmps, address: 17, scale: 0.1 }
      - { measures: rotor-3.bearingTemperatureC, address: 18, type: int16, scale: 0.1 }
      - { measures: watchdogClosed, table: discrete, address: 0 }
    outputs:
      - { drives: sounderQuiet, address: 0 }

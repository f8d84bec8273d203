# yaml-language-server: $schema=vessel.schema.json
# An illustrative coaster with two folding rigid wings and a suction wing. It describes no real ship or product.
format: 1
id: wing-coaster
name: Wing coaster
illustrative: true

ship:
  lengthM: 95
  beamM: 15
  displacementT: 6500
  gmM: 1.5
  deckImmersionDeg: 18
  serviceSpeedMps: 5.5

units:
  - id: wing-1
    name: Fore wing
    rig: rigid-wing
    xM: 24
    baseHeightM: 6
    sail: &wing { areaM2: 300, heightM: 30 }
    tilt: &folding { maxWindMps: 22, maxRollDeg: 10 }
    automaticRelease: true
    parts: &wing-parts
      - { id: mast, name: Mast foot, kind: steel-tube, outerMm: 1100, wallMm: 15, yieldMPa: 355, tensileMPa: 490, leverM: 15, fatigue: { slope: 3, referenceRangeMPa: 90 } }
      - { id: hinge, name: Folding hinge, kind: accessory, breakingLoadKN: 1900, creepSensitive: false, share: 3 }
    design: &wing-design
      windCentreM: 15
      operating:
        - { configuration: full, forceKN: 165 }
        - { configuration: intermediate, forceKN: 165 }
        - { configuration: reduced, forceKN: 165 }
      stowed: { areaM2: 40, forceCoefficient: 1.2 }
      massT: 16
      massCentreM: 11
      accelerations:
        normal: [{ longitudinalMps2: 0.4, transverseMps2: 1.1, verticalMps2: 1.2 }]
        extreme: [{ longitudinalMps2: 1.2, transverseMps2: 5.5, verticalMps2: 3.4 }]
  - id: wing-2
    name: Main wing
    rig: rigid-wing
    xM: -4
    baseHeightM: 6
    sail: *wing
    tilt: *folding
    automaticRelease: true
    parts: *wing-parts
    design: *wing-design
  - id: suction
    name: Suction wing
    rig: suction-wing
    xM: -26
    baseHeightM: 7
    sail: { areaM2: 80, heightM: 20 }
    automaticRelease: true
    parts:
      - { id: mast, name: Mast foot, kind: steel-tube, outerMm: 900, wallMm: 12, yieldMPa: 355, tensileMPa: 490, leverM: 10, fatigue: { slope: 3, referenceRangeMPa: 90 } }
    design:
      windCentreM: 10
      operating:
        - { configuration: full, forceKN: 130 }
        - { configuration: intermediate, forceKN: 130 }
        - { configuration: reduced, forceKN: 130 }
      stowed: { areaM2: 80, forceCoefficient: 0.5 }
      massT: 9
      massCentreM: 8
      accelerations:
        normal: [{ longitudinalMps2: 0.4, transverseMps2: 1.1, verticalMps2: 1.2 }]
        extreme: [{ longitudinalMps2: 1.2, transverseMps2: 5.5, verticalMps2: 3.4 }]

# The operating manual (NR206 Sec 1 [1.4.1]). Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 18 }
    - { id: intermediate, settingPercent: 60, maxGustMps: 23 }
    - { id: reduced, settingPercent: 25, maxGustMps: 28 }

engine: { ratedKW: 2400 }

devices:
  - id: wind-fore
    name: Foremast anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 28, xM: 44 }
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
    anemometer: { heightM: 28, xM: -40 }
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
      - { measures: wing-1.permitContact, table: discrete, address: 2 }
      - { measures: wing-2.permitContact, table: discrete, address: 3 }
      - { measures: suction.permitContact, table: discrete, address: 4 }
      - { measures: wing-1.deckClear, table: discrete, address: 5 }
      - { measures: wing-2.deckClear, table: discrete, address: 6 }
      # The analogue inputs give the loop current in microamperes.
      - { measures: wing-1.mast.momentKNm, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 6000 } }
      - { measures: wing-1.setPercent, address: 1, type: int16, scale: 0.1 }
      - { measures: wing-1.angleDeg, address: 2, type: int16, scale: 0.1 }
      - { measures: wing-1.tiltDeg, address: 3, type: int16, scale: 0.1 }
      - { measures: wing-2.mast.momentKNm, address: 4, scale: 0.001, loop: { at4mA: 0, at20mA: 6000 } }
      - { measures: wing-2.setPercent, address: 5, type: int16, scale: 0.1 }
      - { measures: wing-2.angleDeg, address: 6, type: int16, scale: 0.1 }
      - { measures: wing-2.tiltDeg, address: 7, type: int16, scale: 0.1 }
      - { measures: suction.mast.momentKNm, address: 8, scale: 0.001, loop: { at4mA: 0, at20mA: 3000 } }
      - { measures: suction.setPercent, address: 9, type: int16, scale: 0.1 }
      - { measures: suction.angleDeg, address: 10, type: int16, scale: 0.1 }
      - { measures: hydraulicPressureBar, address: 11, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
    outputs:
      - { drives: heartbeat, address: 0 }
      - { drives: wing-1.permit, address: 1 }
      - { drives: wing-1.noReduce, address: 2 }
      - { drives: wing-1.noRelease, address: 3 }
      - { drives: wing-1.mayTilt, address: 4 }
      - { drives: wing-2.permit, address: 5 }
      - { drives: wing-2.noReduce, address: 6 }
      - { drives: wing-2.noRelease, address: 7 }
      - { drives: wing-2.mayTilt, address: 8 }
      - { drives: suction.permit, address: 9 }
      - { drives: suction.noReduce, address: 10 }
      - { drives: suction.noRelease, address: 11 }

  - id: drives
    name: Drives
    owner: control
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15021
    pollMs: 200
    signals:
      - { measures: localControl, table: discrete, address: 0 }
      - { measures: mainPumpRunning, table: discrete, address: 1 }
      - { measures: engineLoadPercent, address: 0, type: int16, scale: 0.1 }
      - { measures: telegraphOrder, address: 1, type: int16 }
    outputs:
      - { drives: wing-1.setOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: wing-1.angleOrder, table: holding, address: 1, type: int16, scale: 0.1 }
      - { drives: wing-2.setOrder, table: holding, address: 2, type: int16, scale: 0.1 }
      - { drives: wing-2.angleOrder, table: holding, address: 3, type: int16, scale: 0.1 }
      - { drives: suction.setOrder, table: holding, address: 4, type: int16, scale: 0.1 }
      - { drives: suction.angleOrder, table: holding, address: 5, type: int16, scale: 0.1 }
      - { drives: engineEasePercent, table: holding, address: 6, type: int16, scale: 0.1 }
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
      - { measures: airPressureBar, address: 3, scale: 0.001, loop: { at4mA: 0, at20mA: 10 } }
      - { measures: supplyVoltageV, address: 4 }
      - { measures: instrumentVoltageV, address: 5, scale: 0.1 }
      - { measures: insulationKOhm, address: 6 }
      - { measures: airTemperatureC, address: 7, type: int16, scale: 0.1 }
      - { measures: wing-1.transverseMps2, address: 8, type: int16, scale: 0.01 }
      - { measures: wing-1.verticalMps2, address: 9, type: int16, scale: 0.01 }
      - { measures: watchdogClosed, table: discrete, address: 0 }
    outputs:
      - { drives: sounderQuiet, address: 0 }

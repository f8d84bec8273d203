# yaml-language-server: $schema=vessel.schema.json
# An illustrative product tanker with a towing kite. It describes no real ship or product.
format: 1
id: kite-tanker
name: Kite tanker
illustrative: true

ship:
  lengthM: 180
  beamM: 32
  displacementT: 52000
  gmM: 2.6
  deckImmersionDeg: 21
  serviceSpeedMps: 5.5

units:
  - id: kite
    name: Kite
    rig: kite
    xM: 84
    baseHeightM: 14
    kite: { areaM2: 500, tetherM: 250 }
    automaticRelease: true
    parts:
      - { id: tether, name: Tether, kind: sheet, fibre: hmpe, creepSensitive: true, breakingLoadKN: 1900, share: 1, fatigue: { slope: 5, referenceRangeMPa: 200, areaMm2: 1500 } }
      - { id: tow-point, name: Tow point, kind: accessory, breakingLoadKN: 1700, creepSensitive: false, share: 1 }
    design:
      windCentreM: 3
      operating:
        - { configuration: full, forceKN: 470 }
        - { configuration: intermediate, forceKN: 470 }
        - { configuration: reduced, forceKN: 470 }
      stowed: { areaM2: 25, forceCoefficient: 1.2, slackParts: [tether] }
      massT: 2
      massCentreM: 2
      accelerations:
        normal: [{ longitudinalMps2: 0.4, transverseMps2: 1.1, verticalMps2: 1.2 }]
        extreme: [{ longitudinalMps2: 1.2, transverseMps2: 5.5, verticalMps2: 3.4 }]

# The operating manual (NR206 Sec 1 [1.4.1]). Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 16 }
    - { id: intermediate, settingPercent: 60, maxGustMps: 20 }
    - { id: reduced, settingPercent: 30, maxGustMps: 24 }

engine: { ratedKW: 7200 }

devices:
  - id: wind-fore
    name: Foremast anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 30, xM: 80 }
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
    anemometer: { heightM: 30, xM: -75 }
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
      - { measures: kite.permitContact, table: discrete, address: 2 }
      # The analogue inputs give the loop current in microamperes.
      - { measures: kite.tether.loadKN, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 1000 } }
      - { measures: kite.setPercent, address: 1, type: int16, scale: 0.1 }
      - { measures: kite.angleDeg, address: 2, type: int16, scale: 0.1 }
      - { measures: kite.tetherM, address: 3, type: int16, scale: 0.1 }
      - { measures: hydraulicPressureBar, address: 4, scale: 0.001, loop: { at4mA: 0, at20mA: 250 } }
    outputs:
      - { drives: heartbeat, address: 0 }
      - { drives: kite.permit, address: 1 }
      - { drives: kite.noReduce, address: 2 }
      - { drives: kite.noRelease, address: 3 }
      - { drives: kite.furl, address: 4 }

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
      - { drives: kite.setOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: kite.angleOrder, table: holding, address: 1, type: int16, scale: 0.1 }
      - { drives: engineEasePercent, table: holding, address: 2, type: int16, scale: 0.1 }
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
      - { measures: kite.transverseMps2, address: 8, type: int16, scale: 0.01 }
      - { measures: kite.verticalMps2, address: 9, type: int16, scale: 0.01 }
      - { measures: watchdogClosed, table: discrete, address: 0 }
    outputs:
      - { drives: sounderQuiet, address: 0 }

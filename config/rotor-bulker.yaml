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
      - { id: tower, name: Tower foot, kind: steel-tube, outerMm: 1500, wallMm: 15, yieldMPa: 355, tensileMPa: 490, leverM: 17 }
      - { id: bearing, name: Main bearing, kind: accessory, breakingLoadKN: 900, creepSensitive: false, share: 0.85 }
  - id: rotor-2
    name: Rotor 2
    rig: rotor-sail
    xM: 4
    baseHeightM: 9
    rotor: *rotor
    automaticRelease: true
    parts: *parts
  - id: rotor-3
    name: Rotor 3
    rig: rotor-sail
    xM: -44
    baseHeightM: 9
    rotor: *rotor
    automaticRelease: true
    parts: *parts

# The operating manual (NR206 Sec 1 [1.4.1]). Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 20 }
    - { id: intermediate, settingPercent: 75, maxGustMps: 25 }
    - { id: reduced, settingPercent: 50, maxGustMps: 30 }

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
      - { measures: rotor-1.drivePowerKW, address: 0, type: float32, wordOrder: low-first }
      - { measures: rotor-2.drivePowerKW, address: 2, type: float32, wordOrder: low-first }
      - { measures: rotor-3.drivePowerKW, address: 4, type: float32, wordOrder: low-first }
    outputs:
      - { drives: rotor-1.rpmOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: rotor-2.rpmOrder, table: holding, address: 1, type: int16, scale: 0.1 }
      - { drives: rotor-3.rpmOrder, table: holding, address: 2, type: int16, scale: 0.1 }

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
    outputs:
      - { drives: sounderQuiet, address: 0 }

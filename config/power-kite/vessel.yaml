# yaml-language-server: $schema=../vessel.schema.json
# An illustrative launch with a 25 m² kite, sized for the forces in the flight data of 8 October 2019 by Kitepower B.V.
# and TU Delft (awegroup/Flightdata08102019, CC BY 4.0). That kite flew from a test platform on land. The hull, the
# tether's strength and the limits here describe no real boat or product.
format: 1
id: power-kite
name: Power kite
illustrative: true

ship: { lengthM: 24, beamM: 7, displacementT: 120, gmM: 1.5, deckImmersionDeg: 22, serviceSpeedMps: 4 }

units:
  - id: kite
    name: Kite
    rig: kite
    xM: 10
    baseHeightM: 2
    kite: { areaM2: 25, tetherM: 350 }
    automaticRelease: true
    parts:
      - { id: tether, name: Tether, kind: sheet, fibre: hmpe, creepSensitive: true, breakingLoadKN: 30, share: 1 }
    design:
      windCentreM: 1
      operating:
        - { configuration: full, forceKN: 7.5 }
        - { configuration: reduced, forceKN: 7.5 }
      stowed: { areaM2: 2, forceCoefficient: 1.2, slackParts: [tether] }
      massT: 0.04
      massCentreM: 1
      accelerations:
        normal: [{ longitudinalMps2: 0.4, transverseMps2: 1.1, verticalMps2: 1.2 }]
        extreme: [{ longitudinalMps2: 1.2, transverseMps2: 5.5, verticalMps2: 3.4 }]

# The logged wind is the airspeed at the kite, which flies across the wind, so these limits are high.
manual:
  configurations:
    - { id: full, settingPercent: 100, maxGustMps: 30 }
    - { id: reduced, settingPercent: 30, maxGustMps: 35 }

devices:
  - id: wind
    name: Airspeed
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1
    port: 10110
    anemometer: { heightM: 10, xM: 10 }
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
      - { measures: heelDeg }

  - id: safety-io
    name: Safety I/O module
    owner: safety
    protocol: modbus-tcp
    host: 127.0.0.1
    port: 15020
    signals:
      - { measures: emergencyStopClosed, table: discrete, address: 0 }
      - { measures: powerAvailable, table: discrete, address: 1 }
      - { measures: kite.tether.loadKN, address: 0, scale: 0.001, loop: { at4mA: 0, at20mA: 20 } }
      - { measures: kite.setPercent, address: 1, type: int16, scale: 0.1 }
      - { measures: kite.angleDeg, address: 2, type: int16, scale: 0.1 }
      - { measures: kite.tetherM, address: 3, type: int16, scale: 0.1 }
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
    outputs:
      - { drives: kite.setOrder, table: holding, address: 0, type: int16, scale: 0.1 }
      - { drives: kite.angleOrder, table: holding, address: 1, type: int16, scale: 0.1 }

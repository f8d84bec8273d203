import fc from "fast-check";
import { expect, test } from "vitest";
import { SIGNALS } from "../../../drivers/nmea0183/signals.js";
import { bearingDeg } from "../../../src/signals/angles.js";
import "../../support/seed.js";
import { decoded, sentence, tagBlock } from "../../support/sentences.js";

const WIND = "$WIMWV,045.0,R,28.0,N,A*18";
const wind = (apparentWindAngleDeg, apparentWindSpeedMps) => ({ apparentWindAngleDeg, apparentWindSpeedMps });
const NORTH = { trueWindDirectionDeg: 270, trueWindDirectionMagneticDeg: 272, trueWindSpeedMps: 9.98 };
const ATTITUDE = { heelDeg: 4.5, pitchDeg: -1.2, headingTrueDeg: 90 };

test.each([
  ["$WIMWV,315.0,R,12.5,M,A*11", wind(-45, 12.5)],
  ["$WIMWV,,R,,M,V*37", {}],
  ["$WIVWR,45.0,L,24.3,N,12.5,M,45.0,K*4A", wind(-45, 12.5)],
  ["$WIMWD,270.0,T,272.0,M,19.4,N,10.0,M*55", NORTH],
  [
    "$WIMDA,29.92,I,1.0132,B,15.0,C,,,70.0,,9.6,C,270.0,T,272.0,M,19.4,N,10.0,M*5B",
    { airPressureHPa: 1013.2, airTemperatureC: 15, relativeHumidityPercent: 70, dewPointC: 9.6, ...NORTH },
  ],
  ["$VDVHW,90.0,T,92.0,M,12.0,N,22.2,K*44", { headingTrueDeg: 90, headingMagneticDeg: 92, speedThroughWaterMps: 6.17 }],
  [
    "$VDVBW,12.0,-0.3,A,12.4,0.2,A,,V,,V*79",
    {
      speedThroughWaterMps: 6.17,
      transverseWaterSpeedMps: -0.15,
      longitudinalGroundSpeedMps: 6.38,
      transverseGroundSpeedMps: 0.1,
      speedOverGroundMps: 6.38,
    },
  ],
  [
    "$GPRMC,101500.00,A,4712.0000,N,00230.0000,W,12.4,91.0,150326,2.0,W,A*3F",
    { latitudeDeg: 47.2, longitudeDeg: -2.5, speedOverGroundMps: 6.38, courseOverGroundDeg: 91 },
  ],
  [
    "$GPVTG,91.0,T,93.0,M,12.4,N,23.0,K,A*27",
    { courseOverGroundDeg: 91, courseOverGroundMagneticDeg: 93, speedOverGroundMps: 6.38 },
  ],
  ["$HEHDT,90.0,T*16", { headingTrueDeg: 90 }],
  ["$HCHDG,91.0,1.0,E,2.0,W*6B", { headingMagneticDeg: 92, headingTrueDeg: 90 }],
  ["$HETHS,90.0,A*14", { headingTrueDeg: 90 }],
  ["$HEROT,-6.0,A*00", { rateOfTurnDegPerMin: -6 }],
  ["$IIRSA,-5.0,A,,V*51", { rudderAngleDeg: -5 }],
  ["$ERRPM,S,0,85.0,70.0,A*5C", { shaftRpm: 85, propellerPitchPercent: 70 }],
  ["$ERETL,101500.00,O,04,30,B,0*5B", { telegraphOrder: 4 }],
  [sentence("ERETL,101500.00,A,13,30,B,0"), { telegraphAnswer: -3 }],
  ["$IIXDR,A,-1.2,D,PTCH,A,4.5,D,ROLL*73", { pitchDeg: -1.2, heelDeg: 4.5 }],
  ["$YXXDR,N,125000,N,STAY1*67", { transducerForceKN: 125 }],
  [
    sentence("IIHRM,4.5,12,3,6,A"),
    { heelDeg: 4.5, rollPeriodS: 12, rollAmplitudePortDeg: 3, rollAmplitudeStarboardDeg: 6 },
  ],
  ["$PRDID,-1.20,4.50,90.00*6F", ATTITUDE],
  ["$PSXN,23,4.50,-1.20,90.00,0.10*2F", { ...ATTITUDE, heaveM: -0.1 }],
  [sentence("PSXN,24,1,2,3,0.1"), { rollRateDegPerS: 1, pitchRateDegPerS: 2, yawRateDegPerS: 3 }],
  ["$PASHR,101500.000,90.00,T,4.50,-1.20,0.10,0.020,0.020,0.050,1,1*07", ATTITUDE],
  [sentence("PASHR,POS,0,8,4.5,1.2,3"), {}],
  [sentence("HETHS,90.0,S"), {}],
  [sentence("GPVTG,91.0,T,93.0,M,12.4,N,23.0,K,N"), {}],
  [sentence("IIHDG,244,,,,"), { headingMagneticDeg: 244 }],
  [sentence("WIVWR,45.0,,x,N,12.5,M,,K"), { apparentWindSpeedMps: 12.5 }],
])("decodes %s", (line, values) => {
  const result = decoded(line);
  expect(result.values).toEqual(values);
  expect(result.rejected).toEqual({});
});

test("fault 1: the MWV unit letter decides the speed, and an unknown one gives none", () => {
  const speed = (unit) => decoded(sentence(`WIMWV,040.0,R,36.0,${unit},A`)).values.apparentWindSpeedMps;
  expect(["N", "M", "K", "X", ""].map(speed)).toEqual([18.52, 36, 10, undefined, undefined]);
});

test("fault 2: an invalid or empty MWV is no measurement, and one with no status field is valid", () => {
  const result = decoded(["$WIMWV,120.0,R,3.0,N,V*34", "$WIMWV,,R,,N,A*23"]);
  expect(result.readings).toEqual([]);
  expect(result.skipped).toEqual({ "marked-invalid": 1, "empty-field": 2 });
  expect(decoded(sentence("WIMWV,10,R,3,M")).values).toEqual(wind(10, 3));
});

test("fault 3: MWV reference T is an angle from the bow, and leaves the apparent wind alone", () => {
  const { values } = decoded(["$HEHDT,100.0,T*2E", "$WIMWV,030.0,R,25.0,N,A*17", "$WIMWV,050.0,T,17.0,N,A*16"]);
  expect(values).toEqual({ headingTrueDeg: 100, ...wind(30, 12.86), trueWindAngleDeg: 50, trueWindSpeedMps: 8.75 });
  expect(bearingDeg(values.headingTrueDeg + values.trueWindAngleDeg)).toBe(150);
});

test("fault 4: lower-case checksum digits are accepted", () => {
  expect(decoded("$WIMWV,40.0,R,18.0,M,A*2d").values).toEqual(wind(40, 18));
});

test("fault 5: a cut-off sentence is rejected, even where checksums are optional", () => {
  expect(decoded([WIND, "$WIMWV,045.0,R,2"])).toMatchObject({
    values: wind(45, 14.4),
    rejected: { "missing-checksum": 1 },
  });
  const damaged = ["$WIMWV,045.0,R,2", WIND.slice(0, -1), WIND.replace("*", "+"), WIND.replace("28", "29")];
  expect(decoded(damaged, "optional").readings).toEqual([]);
  expect(decoded(WIND.slice(0, -3), "optional").values).toEqual(wind(45, 14.4));
});

test("fault 6: a TAG block gives the source, and both checksums are checked", () => {
  const tag = "\\s:WI0001,c:1700000000*25\\";
  expect(decoded([tag + WIND, WIND]).readings.map(({ source }) => source)).toEqual(["WI0001", "WI0001", "WI", "WI"]);
  expect(decoded(tag.replace("25", "26") + WIND)).toMatchObject({ readings: [], rejected: { "bad-tag-checksum": 1 } });
  expect(decoded(tag + WIND.replace("*18", "*19"))).toMatchObject({ readings: [], rejected: { "bad-checksum": 1 } });
});

test("fault 8: heel is found under each maker's name, and the rudder is never taken for it", () => {
  for (const name of ["ROLL", "Roll", "HEEL", "Heel Angle"])
    expect(decoded(sentence(`IIXDR,A,-8.5,D,${name}`)).values).toEqual({ heelDeg: -8.5 });
  const { values } = decoded("$IIXDR,A,1.5,D,PITCH,A,-8.5,D,ROLL,A,20.0,D,RUDDER*38");
  expect(values).toEqual({ pitchDeg: 1.5, heelDeg: -8.5, rudderAngleDeg: 20 });
});

test.each(["12:00:01 ", "UdPbC\0", "$GPRMC,1015", "$HEHDT,90.0,T*1", "\\s:WI00", "01*25\\", "\x02Q,31", "C:\\logs\\"])(
  "a sentence is found after %j",
  (prefix) => expect(decoded(prefix + WIND)).toMatchObject({ values: wind(45, 14.4), readings: { length: 2 } }),
);

test.each(["1e1", "0x10", "1.2.3", "-", ".", "NaN", "-5", "999.9", ""])(
  "a field of %j costs only its own reading",
  (bad) => {
    expect(decoded(sentence(`WIMWV,45,R,${bad},M,A`)).values).toEqual({ apparentWindAngleDeg: 45 });
    expect(decoded(sentence(`WIMWV,${bad},R,9,M,A`)).values).toEqual({ apparentWindSpeedMps: 9 });
  },
);

test("PSXN,20 disowns the attitude of its own source until it says otherwise", () => {
  const attitude = sentence("PSXN,23,4.50,-1.20,90.00,0.10");
  const fault = sentence("PSXN,20,0,2,0,2");
  expect(decoded([fault, attitude, attitude]).values).toEqual({ headingTrueDeg: 90 });
  expect(decoded([fault, "$PSXN,20,0,0,0,0*3B", attitude]).values).toMatchObject(ATTITUDE);
  expect(decoded([tagBlock("s:IN0002") + fault, attitude]).values).toMatchObject(ATTITUDE);
});

test("whatever the fields hold, every reading is possible", () => {
  const types = "MWV VWR MWD MDA VHW VBW RMC VTG HDT HDG THS ROT RSA RPM ETL XDR HRM GGA GLL ZDA".split(" ");
  const address = fc.constantFrom(...types.map((type) => `II${type}`), "PSXN,23", "PRDID", "PASHR");
  const field = fc.oneof(fc.constantFrom("", ..."ARTNMDSELO"), fc.integer({ min: -400, max: 999 }), fc.string());
  fc.assert(
    fc.property(address, fc.array(field, { maxLength: 22, size: "max" }), (name, fields) =>
      decoded(sentence([name, ...fields].join(","))).readings.every(
        ({ signal, value }) => value >= SIGNALS[signal].min && value <= SIGNALS[signal].max,
      ),
    ),
    { numRuns: 2000 },
  );
});

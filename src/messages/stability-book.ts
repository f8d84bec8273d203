/** The body of the hub's `/api/stability`: the limits and curves of every loading condition. */
export interface StabilityBook {
  conditions: BookCondition[];
  /** Holds until a condition is selected. Its id is null, and its curve is of the condition that allows least wind. */
  strictest: BookCondition;
}

export interface BookCondition {
  id: string | null;
  name: string;
  heelLimitDeg: number;
  /** By unit, from full to reduced. */
  configurations: Record<string, BookConfiguration[]>;
  /** Null where the vessel file has no stability data. */
  curve: BookCurve | null;
}

export interface BookConfiguration {
  id: string;
  settingPercent: number;
  manualGustMps: number;
  /** The manual's, or less where stability allows less. */
  gustMps: number;
  /** Apparent wind angles, on either side, at which the manual allows less than `gustMps`. */
  sectors: { fromDeg: number; toDeg: number; maxGustMps: number }[];
}

export interface BookCurve {
  /** Of its loading condition. */
  name: string;
  displacementT: number;
  draughtM: number;
  gmM: number;
  downfloodingDeg: number;
  heelDeg: number[];
  gzM: number[];
  /** For each configuration, the heeling lever at each of `heelDeg` in the strongest gust allowed. */
  arms: { id: string; gustMps: number; leverM: number[] }[];
}

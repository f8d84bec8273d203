/** The body of the hub's `/api/demo/state`. */
export interface DemoState {
  trueWindMps: number;
  /** From the bow, positive to starboard. */
  trueWindAngleDeg: number;
  /** Every fault that this vessel can have, as `kind` or `kind:where`. */
  faults: string[];
  active: string[];
}

import type { JSX } from "preact";
import { RAD_PER_DEG } from "../../signals/angles.js";
import type { Pose } from "./deck-plan.js";

/* Each rig from above, in a box from -10 to 10 with its mast at the origin and its leading edge up. */

/** Below this share of its setting, a rotor is drawn at rest and a sail furled. */
const AT_REST = 0.03;

const MAST = <circle class="spar" r="1.1" />;

/** The arrow runs further round as the speed rises. For wind from starboard a rotor turns anticlockwise. */
function Rotor({ set, side }: Pose): JSX.Element {
  const sweepDeg = 30 + 280 * set;
  const [x, y] = [7.4 * Math.sin(sweepDeg * RAD_PER_DEG), -7.4 * Math.cos(sweepDeg * RAD_PER_DEG)];
  return (
    <>
      <circle class="plate" r="5.4" />
      <circle class={set > AT_REST ? "body" : "plate"} r="3.7" />
      {set > AT_REST && (
        <g transform={`scale(${-side} 1)`}>
          <path class="motion" d={`M0-7.4A7.4 7.4 0 ${sweepDeg > 180 ? 1 : 0} 1 ${x} ${y}`} />
          <path class="body" d="M0-9L3-7.2L0-5.8Z" transform={`rotate(${sweepDeg})`} />
        </g>
      )}
    </>
  );
}

function RigidWing({ set, side }: Pose): JSX.Element {
  return (
    <>
      <path class="body" d="M0-8C3-8 2.6-1 0 4.5C-2.6-1-3-8 0-8Z" />
      <path
        class="body"
        d="M0 0C1.6 0 1.2 3 0 6.5C-1.2 3-1.6 0 0 0Z"
        transform={`translate(0 4.6) rotate(${-32 * set * side})`}
      />
      {MAST}
    </>
  );
}

/** The arc on the lee side is the suction, which grows with the fan's speed. */
function SuctionWing({ set, side }: Pose): JSX.Element {
  return (
    <>
      <path class="body" d="M-1.4 4L0 10L1.4 4Z" transform={`rotate(${-35 * set * side})`} />
      <ellipse class="body" rx="3.8" ry="5.8" />
      {set > AT_REST && (
        <path
          class="motion"
          d="M-3.5-6.5A6.2 8.2 0 0 0-3.5 7"
          pathLength={1}
          stroke-dasharray={`${set} 1`}
          transform={`scale(${side || 1} 1)`}
        />
      )}
      {MAST}
    </>
  );
}

function SoftWing({ set, side }: Pose): JSX.Element {
  const [end, camber] = [-2 + 12 * set, -2.5 * set * side];
  return (
    <>
      <path class="boom" d="M0-6V10" />
      <path class="body" d={`M0-6C3.5-6 ${camber + 2} ${end - 6} 0 ${end}C${camber - 2} ${end - 6}-3.5-6 0-6Z`} />
      {MAST}
    </>
  );
}

/** A sail's cloth, from its tack along as much of its foot as is set, bellied to leeward. */
function Cloth({ from, to, pose: { set, side } }: { from: number; to: number; pose: Pose }): JSX.Element | null {
  if (set <= AT_REST) return null;
  const foot = (to - from) * (0.25 + 0.75 * set);
  const [belly, draught] = [-foot * (side || 0.3), from + 0.4 * foot];
  return (
    <path
      class="body"
      d={`M0 ${from}Q${0.5 * belly} ${draught} 0 ${from + foot}Q${0.14 * belly} ${draught} 0 ${from}Z`}
    />
  );
}

function Boomed({ pose, from = 0, to = 11 }: { pose: Pose; from?: number; to?: number }): JSX.Element {
  return (
    <>
      <path class="boom" d={`M0 ${from}V${to}`} />
      <Cloth from={from} to={to} pose={pose} />
    </>
  );
}

/** Jib and mainsail on one boom that turns with the mast. */
function Balestron(pose: Pose): JSX.Element {
  return (
    <>
      <Boomed pose={pose} from={-9} to={-1} />
      <Boomed pose={pose} />
      {MAST}
    </>
  );
}

function FreeStanding(pose: Pose): JSX.Element {
  return (
    <>
      <Boomed pose={pose} to={13} />
      <circle class="spar" r="1.8" />
    </>
  );
}

/** Stays, shrouds and the jib's tack are fixed to the deck, so they are turned back from the boom's angle. */
function Stayed({ pose, shrouds, children }: { pose: Pose; shrouds: string; children?: JSX.Element }): JSX.Element {
  return (
    <>
      <g transform={`rotate(${-pose.angleDeg})`}>
        <path class="stay" d={`M0 0V-11${shrouds}`} />
        <g transform={`translate(0 -11) rotate(${0.7 * pose.angleDeg})`}>
          <Cloth from={0} to={10} pose={pose} />
        </g>
      </g>
      {children}
      <Boomed pose={pose} />
      {MAST}
    </>
  );
}

function ModernRig(pose: Pose): JSX.Element {
  return <Stayed pose={pose} shrouds="M-5 1.5L0 0L5 1.5" />;
}

/** The gaff sags to leeward of the boom. */
function TraditionalRig(pose: Pose): JSX.Element {
  return (
    <Stayed pose={pose} shrouds="M-5 0H5M-5 2L0 0L5 2M-5 4L0 0L5 4">
      <path class="boom" d="M0 0V8" transform={`rotate(${30 * pose.set * pose.side})`} />
    </Stayed>
  );
}

function SquareRig(pose: Pose): JSX.Element {
  return (
    <>
      <path class="boom" d="M0-10V10M-1-10H1M-1 10H1" />
      <Cloth from={-7.5 * pose.set - 2.5} to={17.5 - 7.5 * pose.set} pose={pose} />
      {MAST}
    </>
  );
}

/** A kite's bearing is not measured, so it is drawn ahead: further out as its tether lengthens and it leaves the zenith. */
function Kite({ set, angleDeg, paidOut }: Pose): JSX.Element {
  const reach = paidOut * (6 + 18 * Math.sin(Math.abs(angleDeg) * RAD_PER_DEG));
  const depth = 1.5 + 3.5 * set;
  return (
    <>
      {paidOut > 0.01 && <path class="stay" d={`M0 0V${4 - reach}L-8 ${-reach}M0 ${4 - reach}L8 ${-reach}`} />}
      <path
        class={paidOut > 0.01 ? "body" : "plate"}
        d={`M-8 0Q0 ${-3 - depth * 1.6} 8 0Q0-3-8 0Z`}
        transform={`translate(0 ${-reach}) scale(${paidOut > 0.01 ? 1 : 0.5})`}
      />
      {MAST}
    </>
  );
}

export const SYMBOLS: Record<string, (pose: Pose) => JSX.Element> = {
  "rotor-sail": Rotor,
  "rigid-wing": RigidWing,
  "suction-wing": SuctionWing,
  "soft-wing": SoftWing,
  balestron: Balestron,
  "modern-rig": ModernRig,
  "traditional-rig": TraditionalRig,
  "free-standing-rig": FreeStanding,
  "modern-square-rig": SquareRig,
  kite: Kite,
};

export function RigSymbol({ rig, pose }: { rig: string; pose: Pose | null }): JSX.Element {
  const Drawing = SYMBOLS[rig];
  if (!pose || !Drawing) {
    return (
      <g class="unplaced">
        <circle r="5.5" />
        <text>?</text>
      </g>
    );
  }
  if (pose.lowered) {
    return (
      <>
        <rect class="plate" x="-2.5" y="-2.5" width="5" height="14" rx="1.5" />
        {MAST}
      </>
    );
  }
  return (
    <g transform={`rotate(${rig === "kite" ? 0 : pose.angleDeg})`}>
      <Drawing {...pose} />
    </g>
  );
}

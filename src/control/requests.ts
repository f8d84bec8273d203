import type { Request } from "../messages/requests.js";
import type { Peers } from "../signals/peers.js";
import { addressed, noSuchUnit } from "../vessel/addressing.js";
import { gustLimitMps } from "../vessel/limits.js";
import { nameOf } from "../vessel/wiring.js";
import type { Control } from "./system.js";
import { LOWEST_KITE_DEG } from "./trim.js";
import type { ControlledUnit } from "./unit.js";

type Of<Name> = Extract<Request, { command: Name }>;

const names = (units: ControlledUnit[]): string => units.map(({ unit }) => nameOf(unit)).join(", ");

function deploy(control: Control, units: ControlledUnit[], { safety }: Peers): string | null {
  if (control.operation === "harbour") return "The ship is in harbour. Select the sea state first.";
  if (control.crashStop) return "A crash stop is ordered on the telegraph.";
  if (!safety) return "The safety system is not heard.";
  for (const unit of units) unit.deployed = safety.units[unit.id]?.permit ?? false;
  const refused = units.filter(({ deployed }) => !deployed);
  return refused.length > 0 ? `Safety gives no permit for ${names(refused)}. Reset first.` : null;
}

/** The crew's own trim. It is refused whole where the manual forbids it for any unit in this wind. */
function set(
  { mode, situation }: Control,
  units: ControlledUnit[],
  { settingPercent, angleDeg }: Of<"set">,
): string | null {
  if (mode !== "remote") return "Units are set by hand in remote mode only.";
  if (situation.idling && settingPercent > 0)
    return "No thrust is made in harbour or while manoeuvring. Select the sea state first.";
  const kites = units.filter(({ unit }) => unit.rig === "kite");
  if (kites.length > 0 && angleDeg !== undefined && (angleDeg < 0 || angleDeg > LOWEST_KITE_DEG))
    return `The angle of ${names(kites)} is from the zenith: give 0 to ${LOWEST_KITE_DEG}.`;
  const stowed = units.filter(({ deployed }) => !deployed);
  if (stowed.length > 0) return `Deploy ${names(stowed)} first.`;
  const tooMuch = units.filter(({ configurations }) => {
    const needed = configurations.findLast((configuration) => configuration.settingPercent >= settingPercent);
    return settingPercent > 0 && !(needed && situation.windMps <= gustLimitMps(needed, situation.angleDeg));
  });
  if (tooMuch.length > 0) return `The manual does not allow ${settingPercent}% for ${names(tooMuch)} in this wind.`;
  for (const { unit, order, trim } of units) {
    const side = situation.angleDeg < 0 ? -1 : 1;
    order.percent = unit.rig === "rotor-sail" ? side * settingPercent : settingPercent;
    const trimmedDeg = unit.rig === "kite" ? trim.attackDeg : situation.angleDeg - trim.attackDeg;
    order.angleDeg = angleDeg ?? (Number.isNaN(trimmedDeg) ? order.angleDeg : trimmedDeg);
  }
  return null;
}

/** One station commands at a time. The bridge alone selects the mode (NR206 Sec 7 [5.1.2]), and may always take command. */
function outOfTurn(control: Control, { command, from = "bridge" }: Request): string | null {
  if (control.keyLocal) return "The local key switch is on. Only a stop is taken from here.";
  if (from === "bridge" && ["mode", "station", "operation", "sharing"].includes(command)) return null;
  if (command === "mode") return "The mode is selected on the bridge.";
  if (control.mode === "local") return "The units are under local control.";
  return from === control.station ? null : `The ${control.station} station is in command, not ${from}.`;
}

/** Carries out a request, or gives the reason not to. */
export function answer(control: Control, request: Request, peers: Peers): string | null {
  const refusal = outOfTurn(control, request);
  if (refusal) return refusal;
  if (request.command === "mode") control.selectedMode = request.mode;
  else if (request.command === "station") control.station = request.station;
  else if (request.command === "operation") control.operation = request.operation;
  else if (request.command === "sharing") control.sharing = request.sharing;
  else if (request.command === "deploy" || request.command === "stow" || request.command === "set") {
    const units = addressed(control.units, request.unit);
    if (units.length === 0) return noSuchUnit(control.units, request.unit);
    for (const unit of units) unit.deployWhenArmed = false;
    if (request.command === "deploy") return deploy(control, units, peers);
    if (request.command === "set") return set(control, units, request);
    for (const unit of units) unit.deployed = false;
  } else return "Control does not take this command.";
  return null;
}

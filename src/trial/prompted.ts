import type { Vessel } from "../vessel/schema.js";
import { expectedText, type Line, needsText, signsOf } from "./line.js";
import { type Outcome, type Outcomes, unobserved } from "./outcome.js";
import { ofPlant } from "./signs.js";
import { awaitsSignal, beginWatch, judge, type Lookout, obstacle, stepWatch } from "./watch.js";

export interface Engineer {
  say(text: string): void;
  /** The next line typed: undefined while there is none, and null once the input has ended or the trial is stopped. */
  typed(): string | null | undefined;
}

export interface PromptedTrial {
  vessel: Vessel;
  lookout: Lookout;
  engineer: Engineer;
  /** Those of an earlier sitting. Each attempt is added to them. */
  outcomes: Outcomes;
  /** Why nothing that is heard can count now, as when the ship has taken another vessel file. */
  doubt?(): string | undefined;
  save(): Promise<void>;
}

const MAX_REMARK_CHARACTERS = 1000;
const QUIT = "q";

interface Sitting extends PromptedTrial {
  line: Line;
  ended: boolean;
}

/** Takes one typed line. A remark is kept at once, and is no answer. */
async function keyOf(sitting: Sitting, keys: readonly string[]): Promise<string | undefined> {
  const { engineer, outcomes, line } = sitting;
  const typed = engineer.typed();
  if (typed === undefined) return undefined;
  const key = typed?.trim().toLowerCase() ?? QUIT;
  const remark = /^\s*m\s+(\S.*)/i.exec(typed ?? "")?.[1];
  sitting.ended ||= key === QUIT;
  if (key === QUIT || keys.includes(key)) return key;
  if (remark && remark.length <= MAX_REMARK_CHARACTERS) {
    (outcomes[line.id] ??= unobserved("open", "Not run.")).remarks.push(remark.trim());
    await sitting.save();
    engineer.say("  Remark kept.");
  } else if (remark) engineer.say(`  A remark has ${MAX_REMARK_CHARACTERS} characters at most. Give it in parts.`);
  else engineer.say(`  Type ${keys.map((each) => each || "Enter").join(", ")}, m and a remark, or q.`);
  return undefined;
}

async function ask(sitting: Sitting, question: string, keys: readonly string[]): Promise<string> {
  if (sitting.ended) return QUIT;
  sitting.engineer.say(`  ${question}`);
  for (; ; await sitting.lookout.next()) {
    const key = await keyOf(sitting, keys);
    if (key !== undefined) return key;
  }
}

async function observe(sitting: Sitting): Promise<Outcome> {
  const { line, lookout, engineer, vessel } = sitting;
  const blocked = sitting.doubt?.() ?? obstacle(line, vessel.units, lookout.view());
  if (blocked) return unobserved("open", blocked);
  const watch = beginWatch(line, lookout);
  engineer.say("  Watching: do it now. d: it is done, and nothing more will come. s: give up.");
  for (let told = !line.signal; ; await lookout.next()) {
    const view = lookout.view();
    // The monitor speaks through every line, so its silence is a lost link and no fault of what is tested.
    const doubt = sitting.doubt?.() ?? (view.alarms ? undefined : "The ship was no longer heard.");
    if (doubt) return unobserved("open", doubt);
    if (stepWatch(watch, view, lookout.nowS())) return judge(watch, lookout);
    if (!told && !awaitsSignal(watch)) engineer.say(`  Seen: ${line.signal?.words}.`);
    told ||= !awaitsSignal(watch);
    // A response that is being timed is seen out, whatever is typed.
    const timing = told && watch.responses.some(({ withinS }, at) => withinS !== null && watch.seenS[at] === undefined);
    const key = await keyOf(sitting, ["d", "s"]);
    if (key === "d" && timing) engineer.say("  The time allowed is still running.");
    else if (key === "d") return judge(watch, lookout);
    else if (key) return unobserved("open", key === QUIT ? "Stopped during the line." : "Given up by the engineer.");
  }
}

/** What a person must see keeps the line open, whatever the engineer says of it, unless that is a failure. */
async function attempt(sitting: Sitting): Promise<Outcome> {
  const { line } = sitting;
  const seen = signsOf(line).length > 0 ? await observe(sitting) : undefined;
  if (seen && (seen.verdict !== "pass" || !line.witness)) return seen;
  const reason = "Reefline cannot observe what is to be seen by eye.";
  const open: Outcome = { ...(seen ?? unobserved("open", "")), verdict: "open", reason };
  const key = await ask(sitting, `Your word: ${line.witness}? y, n, or s to leave it unsaid.`, ["y", "n", "s"]);
  const time = new Date().toISOString();
  if (key === "n") return { ...open, time, verdict: "fail", word: "not satisfactory" };
  return key === "y" ? { ...open, time, word: "satisfactory" } : open;
}

/** A repeat never hides a failure before it, and an attempt that saw nothing replaces none that did. */
function kept(last: Outcome | undefined, next: Outcome): Outcome {
  if (!last) return next;
  if (last.time && !next.time) return last;
  const earlier = last.time ? [...last.earlier, { verdict: last.verdict, reason: last.reason }] : last.earlier;
  return { ...next, remarks: last.remarks, earlier };
}

async function takeLine(sitting: Sitting): Promise<void> {
  const { line, engineer, outcomes } = sitting;
  const onBoard = { ...line, responses: line.responses.filter(({ sign }) => !ofPlant(sign)) };
  engineer.say(`  Do:      ${needsText(line)}${line.action}\n  Expect:  ${expectedText(onBoard)}`);
  let key = await ask(sitting, "Enter: begin, before you act. s: skip. m TEXT: remark. q: stop.", ["", "s"]);
  if (key === "s") outcomes[line.id] = kept(outcomes[line.id], unobserved("open", "Skipped by the engineer."));
  for (let again = key === ""; again; again = key === "r") {
    const outcome = await attempt(sitting);
    outcomes[line.id] = kept(outcomes[line.id], outcome);
    await sitting.save();
    const times = outcome.responses.flatMap(({ words, measuredS }) =>
      measuredS === null ? [] : `${words}: ${measuredS} s.`,
    );
    engineer.say(`  ${[`${outcome.verdict.toUpperCase()}.`, outcome.reason, ...times].filter(Boolean).join(" ")}`);
    key = await ask(sitting, "Put it back as it was. Enter: next. r: repeat. m TEXT: remark. q: stop.", ["", "r"]);
  }
  await sitting.save();
}

/** Takes the engineer through the lines, until they end or the engineer stops. */
export async function runPrompted(trial: PromptedTrial, lines: readonly Line[]): Promise<void> {
  for (const [at, line] of lines.entries()) {
    trial.engineer.say(`\n${at + 1} of ${lines.length}: ${line.id} (${line.clause})`);
    const sitting = { ...trial, line, ended: false };
    await takeLine(sitting);
    if (sitting.ended) return;
  }
}

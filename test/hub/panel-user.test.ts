import { expect, test } from "vitest";
import { admit } from "../../src/hub/topic-rules.js";
import { checkUserName } from "../../src/hub/users.js";
import { ROLES } from "../../src/messages/topics.js";
import { watchAuthority } from "../../src/roles/authority.js";
import { example } from "../support/sailing.js";
import { scratchFolder } from "../support/scratch.js";

test("only the monitor may publish the panel's requests, and never retained", () => {
  const message = { topic: "reefline/ship/request/panel", payload: "{}", retain: false };
  expect(ROLES.filter((role) => admit("ship", { kind: "role", role }, message))).toEqual(["monitor"]);
  expect(admit("ship", { kind: "role", role: "monitor" }, { ...message, retain: true })).toBeNull();
  expect(admit("ship", { kind: "user", name: "panel", role: "engineer" }, message)).toBeNull();
  expect(() => checkUserName("panel")).toThrow(/reserved for the local panel/);
});

test("the panel may ask for a reset, and for nothing else", () => {
  const forbids = watchAuthority({ dataDir: scratchFolder(), vessel: example() });
  expect(forbids({ user: "panel", command: "reset" })).toBeNull();
  expect(forbids({ user: "panel", command: "deploy" })).toMatch(/only for a reset/);
});

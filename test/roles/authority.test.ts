import { dirname } from "node:path";
import { expect, test, vi } from "vitest";
import { watchAuthority } from "../../src/roles/authority.js";
import { scratchFile } from "../support/scratch.js";

test("only an engineer overrides, and a viewer or a stranger gives no order [NR206 Sec 7 5.4.5]", async () => {
  const users = ["viewer", "operator", "engineer"].map((role) => ({ name: role, role }));
  const dataDir = dirname(scratchFile("users.json", JSON.stringify({ format: 1, users })));
  const forbids = watchAuthority({ dataDir, vessel: { network: { broker: "mqtt://127.0.0.1:1" } } });
  const allowed = (command) =>
    ["viewer", "operator", "engineer", "stranger"].filter((user) => !forbids({ user, command }));
  expect(allowed("override")).toEqual([]);
  await vi.waitFor(() => expect(allowed("override")).toEqual(["engineer"]));
  expect(allowed("deploy")).toEqual(["operator", "engineer"]);
});

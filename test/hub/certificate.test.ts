import { X509Certificate } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { hubCertificate } from "../../src/hub/certificate.js";
import { scratchFolder } from "../support/scratch.js";

test.each(["1970-01-01T00:00:20Z", "2027-03-01T00:00:00Z", "2040-01-01T00:00:00Z"])(
  "a certificate made at %s is valid, and kept, at a boot in 1970 and once the clock is set",
  async (made) => {
    onTestFinished(() => vi.useRealTimers());
    const dataDir = scratchFolder();
    const at = (time) => (vi.setSystemTime(time), hubCertificate({ host: "127.0.0.1" }, dataDir));
    const pair = await at(made);
    const { validFrom, validTo } = new X509Certificate(pair.cert);
    for (const time of ["1970-01-01T00:00:10Z", "2027-06-01T00:00:00Z"]) {
      expect(await at(time)).toEqual(pair);
      expect([Date.parse(validFrom) < Date.parse(time), Date.parse(time) < Date.parse(validTo)]).toEqual([true, true]);
    }
  },
);

import { createRequire } from "node:module";
import type { ModbusRTU } from "modbus-serial/ModbusRTU.js";

export type ModbusClient = ModbusRTU;

/** The package's entry point loads these eagerly, and with them serialport's native addon. The client needs none. */
const UNUSED_PARTS = ["ports/rtubufferedport", "servers/serverserial", "servers/servertcp"];

/**
 * Loads modbus-serial's client alone, which saves memory and keeps native code out of the safety process.
 * The module cache is left as it was, so any other importer gets the whole package.
 */
function loadClient(): typeof ModbusRTU {
  const require = createRequire(import.meta.url);
  const absent = (path: string): boolean => !(path in require.cache);
  const blanked = UNUSED_PARTS.map((part) => require.resolve(`modbus-serial/${part}.js`)).filter(absent);
  const added = [...blanked, require.resolve("modbus-serial")].filter(absent);
  for (const path of blanked) require.cache[path] = { loaded: true, exports: {} } as NodeJS.Module;
  try {
    return require("modbus-serial") as typeof ModbusRTU;
  } finally {
    for (const path of added) Reflect.deleteProperty(require.cache, path);
  }
}

export const ModbusClient = loadClient();

import type { StabilityBook } from "../messages/stability-book.js";
import type { Vessel } from "../vessel/schema.js";
import type { Route } from "./route.js";

const books = new WeakMap<Vessel, StabilityBook>();

/** The rule core is loaded, and the curves are worked out, only once a display asks. */
export const stabilityRoute: Route = {
  method: "GET",
  path: "stability",
  least: "anonymous",
  async answer(_, { launch: { vessel } }) {
    const { stabilityBook } = await import("./stability-book.js");
    if (!books.has(vessel)) books.set(vessel, stabilityBook(vessel));
    return books.get(vessel);
  },
};

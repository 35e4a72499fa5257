import { createRequire } from "node:module";
import type { StrictParser } from "../authoring/portability.js";

/** Loaded only for rules that mean XPath 1.0, since it takes as long as compiling a small rule set does. */
export const loadStrictParser = (): StrictParser =>
  (createRequire(import.meta.url)("xpath") as { parse: StrictParser }).parse;

import type { Feature } from "../shell/feature.js";
import { addOns } from "../widgets/add-ons.js";
import { testActions } from "./actions.js";
import { coverageGutter } from "./gutter.js";
import { testsOf } from "./tests.js";

export const testing: Feature = {
  start(session) {
    testsOf(session);
    addOns.editor.push((buffer) => coverageGutter(session, buffer));
  },
  commands: (session) => ({
    Run: Object.entries(testActions(session)).map(([name, action]) => ({ id: `tests-${name}`, ...action })),
  }),
};

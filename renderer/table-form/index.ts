import type { Feature } from "../shell/feature.js";
import { makeTestsAction } from "./actions.js";

export const tableForm: Feature = {
  commands: (session) => ({ Run: [{ id: "make-table-tests", ...makeTestsAction(session) }] }),
};

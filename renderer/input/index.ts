import type { Feature } from "../shell/feature.js";
import { newRuleAction } from "./new-rule.js";

export const input: Feature = {
  commands: (session) => ({ Edit: [{ id: "new-rule-from-node", ...newRuleAction(session) }] }),
};

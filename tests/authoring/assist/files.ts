import { RuleReader } from "../../../main/authoring/assist/rule-set.js";

/** Files whose first is the main one. A `‸` in one of them marks the cursor. */
export function filesOf(marked: Record<string, string>) {
  const [file, text] = Object.entries(marked).find(([, each]) => each.includes("‸")) ?? Object.entries(marked)[0];
  const texts = { ...marked, [file]: text.replace("‸", "") };
  const read = (name: string) => {
    if (name in texts) return texts[name];
    throw new Error("There is no such file.");
  };
  const rules = new RuleReader(read).source(Object.keys(marked)[0]);
  return { texts, rules, text: read, cursor: { file, from: text.indexOf("‸") } };
}

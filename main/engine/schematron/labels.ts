/** The attributes that classify a finding: `severity`, `flag` and `role`. */
import type { XNode } from "../tree/node.js";
import type { Evaluator } from "../xpath/compile/code.js";
import { stringValue } from "../xpath/values/item.js";
import type { Environment, Variables } from "./environment.js";
import { type Parameters, expressionOf } from "./expression.js";
import type { Severity } from "./finding.js";

export type Labels = Readonly<Partial<Record<"severity" | "flag" | "role", string>>>;

const NAMES = ["severity", "flag", "role"] as const;
const VARIABLE = /^\s*\$[^\s${}]+\s*$/;

/** Whether its labels may differ from what is written. */
export const hasComputedLabels = (element: XNode): boolean =>
  NAMES.some((name) => /[${]/.test(element.attribute(name) ?? ""));

/** A label may be a variable, as in `$level`, or hold expressions in braces. */
export function compileLabels(
  element: XNode,
  variables: Variables,
  parameters: Parameters | undefined,
  environment: Environment,
): Evaluator<Labels> {
  const fixed: Record<string, string> = {};
  const computed: [string, Evaluator<string>][] = [];
  for (const name of NAMES) {
    const attribute = element.attributeNode(name);
    if (!attribute) continue;
    const expression = expressionOf(attribute, parameters);
    const { text } = expression;
    const parts = VARIABLE.test(text) ? ["", text, ""] : text.split(/\{([^{}]+)\}/);
    if (parts.length === 1) fixed[name] = text;
    else {
      const codes = parts.map((part, at) =>
        at % 2 === 0 ? part : environment.compile({ ...expression, text: part }, variables),
      );
      computed.push([
        name,
        (item, frame) =>
          codes
            .map((code) => (typeof code === "string" ? code : code.all(item, frame).map(stringValue).join(" ")))
            .join(""),
      ]);
    }
  }
  if (computed.length === 0) return () => fixed;
  return (item, frame) => ({
    ...fixed,
    ...Object.fromEntries(computed.map(([name, text]) => [name, text(item, frame)])),
  });
}

const WORDS: readonly (readonly [RegExp, Severity])[] = [
  [/^(?:fatal|critical)/, "fatal"],
  [/^err(?:ors?)?$/, "error"],
  [/^(?:warn(?:ings?)?|caution)$/, "warning"],
  [/^(?:info(?:rmation(?:al)?)?|notice|note|hint)$/, "info"],
];

/** From the first label that names a severity. */
export function severityOf(...sources: readonly Labels[]): Severity {
  for (const labels of sources) {
    for (const name of NAMES) {
      const word = labels[name]?.trim().toLowerCase();
      const severity = word === undefined ? undefined : WORDS.find(([pattern]) => pattern.test(word))?.[1];
      if (severity) return severity;
    }
  }
  return "error";
}

/** Small DMN models and TCK cases, for tests. */
import { escapeText } from "../../../main/engine/tree/serialize.js";

export const feel = (element: string, text: string, attributes = ""): string =>
  `<${element}${attributes}><text>${escapeText(text)}</text></${element}>`;

export const input = (expression: string, type?: string, more = ""): string =>
  `<input>${feel("inputExpression", expression, type && ` typeRef="${type}"`)}${more}</input>`;

/** Each rule is `a | b => c | d`, and stands on a line of its own. */
export function decision(name: string, clauses: string, rules: readonly string[], attributes = ""): string {
  const entries = (side: string, element: string) => side.split("|").map((text) => feel(element, text.trim()));
  const lines = rules
    .map((rule) => rule.split("=>"))
    .map(([tests, values]) => [...entries(tests, "inputEntry"), ...entries(values, "outputEntry")].join(""))
    .map((rule) => `\n<rule>${rule}</rule>`);
  return `<decision name="${name}"><decisionTable ${attributes}>${clauses}${lines.join("")}</decisionTable></decision>`;
}

export const model = (content: string, namespace = "https://www.omg.org/spec/DMN/20191111/MODEL/"): string =>
  `<definitions xmlns="${namespace}" name="Model">${content}</definitions>`;

function value(of: unknown): string {
  if (of === null) return '<value xsi:nil="true"/>';
  if (Array.isArray(of)) return `<list>${of.map((item) => `<item>${value(item)}</item>`).join("")}</list>`;
  if (typeof of === "object") return named("component", of);
  const type = typeof of === "number" ? "decimal" : typeof of;
  return `<value xsi:type="xsd:${type}">${escapeText(typeof of === "string" ? of : JSON.stringify(of))}</value>`;
}

const named = (element: string, values: object, inner = value): string =>
  Object.entries(values)
    .map(([name, each]) => `<${element} name="${name}">${inner(each)}</${element}>`)
    .join("");

export const testCase = (inputs: object, results: object): string =>
  `<testCase>${named("inputNode", inputs)}${named("resultNode", results, (each) => `<expected>${value(each)}</expected>`)}</testCase>`;

export const testCases = (...cases: string[]): string =>
  `<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
xmlns:xsd="http://www.w3.org/2001/XMLSchema"><modelName>m.dmn</modelName>${cases.join("\n")}</testCases>`;

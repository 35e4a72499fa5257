/** Explanations and profiles, for a terminal. */
import type { Explanation, Part, ShownItem, Value } from "../engine/schematron/explain/explanation.js";
import type { Profile } from "../engine/schematron/explain/profile.js";
import { type Style, counted, paint, printable, printableName } from "./style.js";

const MARGIN = " ".repeat(9);
const SLOWEST = 10;

function valueText({ items, count }: Value): string {
  const more = count > items.length ? `, and ${count - items.length} more` : "";
  return count === 0 ? "nothing" : items.map(({ text }) => text).join(", ") + more;
}

const itemText = ({ text, name, place }: ShownItem): string => (name ?? text) + (place ? `, line ${place.line}` : "");

function verdict({ status, value, truth, decisive, error }: Part, style: Style): string {
  if (error) return paint(style, "error", printable(`error: ${error.text} (${error.code})`));
  if (!value) return paint(style, "faint", status === "skipped" ? "not evaluated" : "failed");
  const text = valueText(value);
  const remarks = [truth === undefined || text === String(truth) ? "" : `so ${truth}`, decisive ? "decides" : ""];
  const remark = remarks.filter(Boolean).join("; ");
  return paint(style, "strong", printable(text)) + (remark && paint(style, "faint", ` (${remark})`));
}

function partText(part: Part, indent: string, style: Style): string {
  const { expression, given, note, parts } = part;
  const aside = (text: string): string => `${indent}${paint(style, "faint", printable(text))}\n`;
  const item = given && (given.item.text.startsWith("<") ? itemText(given.item) : given.item.text);
  return (
    (given ? aside(`with ${given.name} as ${item} (item ${given.position} of ${given.size}):`) : "") +
    `${indent}${printable(expression)} ${paint(style, "faint", "→")} ${verdict(part, style)}\n` +
    (note ? aside(`  ${note}`) : "") +
    parts.map((inner) => partText(inner, `${indent}  `, style)).join("")
  );
}

export function explanationText({ context, parameters, test }: Explanation, style: Style): string {
  const heading = (label: string, text: string): string =>
    `${paint(style, "faint", `       = ${label}:`)} ${printable(text)}\n`;
  return (
    parameters
      .map(({ name, value }) =>
        heading("parameter", `$${name} is ${value === test.expression ? "the whole test" : value}`),
      )
      .join("") +
    heading("test", `on ${itemText(context)}`) +
    partText(test, MARGIN, style)
  );
}

export function profileText({ load, compile, parse, run, messages, rules }: Profile, style: Style): string {
  const time = (milliseconds: number): string => `${milliseconds.toFixed(2)} ms`.padStart(12);
  const stages = [
    `${time(load)}  load the rules`,
    `${time(compile)}  compile them`,
    `${time(parse)}  parse ${counted(messages, "message")}`,
    `${time(run)}  run the rules`,
  ];
  const slowest = rules.slice(0, SLOWEST).map(({ id, context, source, matched, matching, testing }) => {
    const rule = `${printableName(style.shown(source.file))}:${source.line}  ${id ? `[${id}] ` : ""}${context}`;
    return `${time(matching + testing)}${time(matching)}${String(matched).padStart(9)}  ${printable(rule)}`;
  });
  const columns = paint(
    style,
    "faint",
    `${"total".padStart(12)}${"matching".padStart(12)}${"nodes".padStart(9)}  rule`,
  );
  const table = slowest.length > 0 ? ["", paint(style, "strong", "Slowest rules"), columns, ...slowest] : [];
  return `${[paint(style, "strong", "Profile"), ...stages, ...table].join("\n")}\n`;
}

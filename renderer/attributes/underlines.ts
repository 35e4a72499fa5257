import type { Diagnostic } from "@codemirror/lint";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";

const ENTITY = /&(?:#x([\da-f]+)|#(\d+)|\w+);/gi;

/** The length of an attribute's raw text once its references are replaced. */
export const unescapedLength = (raw: string): number =>
  raw.replace(ENTITY, (_whole, hex?: string, decimal?: string) =>
    (hex ? parseInt(hex, 16) : Number(decimal ?? 0)) > 0xffff ? "??" : "?",
  ).length;

/** The problems that lie in an attribute, with offsets into its value. */
export function problemsIn({ rules, buffers }: Session, element: Item, name: string): Diagnostic[] {
  const attribute = element.attributes.find((each) => each.name === name);
  const doc = buffers.get(element.file)?.doc;
  if (attribute?.node.kind !== "attribute" || !doc) return [];
  const start = attribute.node.valueSpan.from;
  const offset = (at: number): number => unescapedLength(doc.sliceString(start, Math.max(start, at)));
  return rules.problems
    .filter(({ file, version }) => file === element.file && version === element.version)
    .filter(({ from }) => from >= attribute.from && from < attribute.to)
    .map(({ from, to, severity, text }) => ({ from: offset(from), to: offset(to), severity, message: text }));
}

/** JSON requests and answers. Parameters are handled as text, so that every digit survives. */
import { refuse } from "../../engine/problem.js";
import { parseJson } from "../../engine/tree/parse-json.js";
import type { Source } from "../../engine/tree/source.js";
import { printableJson } from "../../reports/style.js";
import { Excerpt, type Received } from "./excerpt.js";
import { DECISION, DECISION_ID, isReserved } from "./names.js";

/** It spans all between two separators. */
interface Member {
  readonly key: string;
  readonly from: number;
  readonly valueFrom: number;
  readonly to: number;
}

/** Those of a well-formed object. The tree will not do, since an empty array leaves nothing in it. */
function membersOf(text: string): Member[] {
  const members: Member[] = [];
  let [depth, from, valueFrom] = [0, 0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g)) {
    if (depth === 1 && token === ":") valueFrom = index + 1;
    if (depth === 1 && (token === "," || token === "}") && valueFrom > from) {
      members.push({ key: String(JSON.parse(text.slice(from, valueFrom - 1).trim())), from, valueFrom, to: index });
      from = index + 1;
    }
    if (token === "}" || token === "]") depth--;
    else if ((token === "{" || token === "[") && depth++ === 0) from = index + 1;
  }
  return members;
}

function idOf(body: Source, { valueFrom, to }: Member): string | undefined {
  const written = body.text.slice(valueFrom, to).trim();
  if (written === "null") return undefined;
  if (written.startsWith('"')) return String(JSON.parse(written));
  if (/^[-\d]/.test(written)) return written;
  return refuse(body.place(valueFrom), "bad-decision-id", `${DECISION_ID} must be a string.`);
}

/** Throws a `ProblemError` with places in the body. */
export function receiveJson(body: Source): Received {
  const { text, file } = body;
  const whole = parseJson(text, file);
  const start = text.search(/\S/);
  if (text[start] !== "{")
    refuse(body.place(start), "not-an-object", "The body must be an object, with one key for each parameter.");
  const members = membersOf(text);
  const kept = members.filter(({ key }) => !isReserved(key));
  if (kept.length === members.length) return { message: whole, positionOf: (offset) => body.place(offset) };
  const excerpt = new Excerpt(body);
  excerpt.copy(0, start + 1);
  kept.forEach(({ from, to }, at) => {
    if (at > 0) excerpt.insert(",", from);
    excerpt.copy(from, from + text.slice(from, to).trimEnd().length);
  });
  excerpt.copy(text.slice(0, text.lastIndexOf("}")).trimEnd().length, text.length);
  const id = members.findLast(({ key }) => key === DECISION_ID);
  return { message: excerpt.treeFrom(whole), decisionId: id && idOf(body, id), positionOf: excerpt.positionOf };
}

export function jsonAnswer(revised: string, decisionId: string, decision: object): string {
  const parameters = revised.slice(revised.indexOf("{") + 1, revised.lastIndexOf("}")).trimEnd();
  const own = JSON.stringify({ [DECISION_ID]: decisionId, [DECISION]: decision }, null, 2).slice(1);
  return printableJson(`{${parameters}${parameters && ","}${own}\n`);
}

/** An expression of the rules, with the parameters of an abstract pattern filled in, and the way back to its source. */
import type { Place } from "../problem.js";
import { NAME_CHARS } from "../tree/names.js";
import type { XNode } from "../tree/node.js";
import { placeInValue } from "../tree/value-place.js";
import type { Span } from "../xpath/error.js";

/** From `start` on, the expression's text is that of `attribute` from `offset` on. */
interface Piece {
  readonly start: number;
  readonly attribute: XNode;
  readonly offset: number;
}

export interface Expression {
  readonly text: string;
  readonly attribute: XNode;
  readonly pieces: readonly Piece[];
}

export interface Parameters {
  /** The `value` attributes, by name. */
  readonly values: ReadonlyMap<string, XNode>;
  /** The names of the schema's variables, which a parameter's name may be the start of. */
  readonly variables: ReadonlySet<string>;
}

const REFERENCE = new RegExp(`\\$([${NAME_CHARS}]+(?::[${NAME_CHARS}]+)?)`, "gu");

/** Parameters are replaced as text, the longest name first, as every processor does it. */
export function expressionOf(attribute: XNode, parameters?: Parameters): Expression {
  let text = "";
  const pieces: Piece[] = [];
  const append = (source: XNode, longest: number): void => {
    const value = source.stringValue;
    let offset = 0;
    const copyTo = (end: number): void => {
      if (end > offset || value === "") pieces.push({ start: text.length, attribute: source, offset });
      text += value.slice(offset, end);
    };
    for (const { 1: written, index } of parameters && value.includes("$") ? value.matchAll(REFERENCE) : []) {
      const name = parameters && parameterIn(written, value, parameters, longest);
      const replacement = name === undefined ? undefined : parameters?.values.get(name);
      if (name === undefined || !replacement) continue;
      copyTo(index);
      append(replacement, name.length - 1);
      offset = index + 1 + name.length;
    }
    copyTo(value.length);
  };
  append(attribute, Infinity);
  return { text, attribute, pieces };
}

/** The parameter that `$written` starts with, unless all of it names a variable. */
function parameterIn(
  written: string,
  text: string,
  { values, variables }: Parameters,
  longest: number,
): string | undefined {
  if (values.has(written)) return written.length <= longest ? written : undefined;
  const isBound = text.split(`$${written}`).some((after, at) => at > 0 && /^(?:\s+(?:in|as)\b|\s*:=)/.test(after));
  if (isBound || variables.has(written)) return undefined;
  for (let length = Math.min(written.length, longest); length > 0; length--) {
    if (values.has(written.slice(0, length))) return written.slice(0, length);
  }
  return undefined;
}

/** Where a span of the text was written: in the expression's own attribute, or in a parameter's. */
export function placeOf({ text, pieces }: Expression, { from, to }: Span = { from: 0, to: text.length }): Place {
  const { start, attribute, offset } = pieces.findLast((piece) => piece.start <= from) ?? pieces[0];
  return placeInValue(attribute, offset + from - start, offset + to - start);
}

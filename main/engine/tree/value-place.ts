import type { Place } from "../problem.js";
import type { XNode } from "./node.js";

const CHARACTER = /&#x([\da-fA-F]+);|&#(\d+);|&(?:lt|gt|amp|quot|apos);|\r\n|[^&]/y;

/** Where a span of an attribute's value stands in the file, which may write `<` as `&lt;` and a space as CRLF. */
export function placeInValue(attribute: XNode, from: number, to: number): Place {
  const { source } = attribute.tree;
  if (!source || attribute.from === attribute.to) return attribute.place;
  const { text } = source;
  const end = attribute.to - 1;
  let at = text.indexOf(text[end], attribute.from) + 1;
  let passed = 0;
  const advanceTo = (offset: number): number => {
    while (passed < offset && at < end) {
      CHARACTER.lastIndex = at;
      const found = CHARACTER.exec(text);
      // What follows a declared entity cannot be told apart from the entity's own text.
      if (!found) break;
      const code = found[1] === undefined ? Number(found[2] ?? 0) : parseInt(found[1], 16);
      passed += code > 0xffff ? 2 : 1;
      at = CHARACTER.lastIndex;
    }
    return at;
  };
  const start = advanceTo(from);
  const stop = advanceTo(to);
  return stop > start ? source.place(start, stop) : source.place(start, start < end ? end : start + 1);
}

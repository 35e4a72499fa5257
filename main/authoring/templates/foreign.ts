import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Name } from "../../engine/tree/names.js";
import { setAttribute } from "../gestures/attributes.js";
import { Edits, Refusal } from "../gestures/edits.js";
import type { GestureResult } from "../protocol.js";

/** Sets or, with `null`, removes an attribute in a namespace, which is declared on the file's root if need be. */
export function setForeign(element: XNode, { uri, prefix, local }: Name, value: string | null): GestureResult {
  const edits = new Edits();
  const inScope = element.namespaces();
  let used = [...inScope].find(([each, bound]) => each !== "" && bound === uri)?.[0];
  try {
    if (used === undefined) {
      if (value === null) return { edits: [] };
      used = prefix;
      for (let number = 2; inScope.has(used); number++) used = `${prefix}${number}`;
      let outermost = element;
      while (outermost.parent?.kind === Kind.Element) outermost = outermost.parent;
      setAttribute(edits, outermost, `xmlns:${used}`, uri);
    }
    setAttribute(edits, element, `${used}:${local}`, value);
    return edits.finish();
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    throw error;
  }
}

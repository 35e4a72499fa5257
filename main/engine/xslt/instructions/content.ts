/** The value of an instruction that has either a `select` or content. */
import { refuse } from "../../problem.js";
import type { XNode } from "../../tree/node.js";
import type { Evaluator } from "../../xpath/compile/code.js";
import { text1 } from "../../xpath/compile/operands.js";
import { stringValue } from "../../xpath/values/item.js";
import { type Instruction, fromCode } from "../instruction.js";
import { Output, Wanted } from "../output.js";
import type { Site } from "../site.js";
import { childrenBut, isXslt, significant } from "../syntax.js";

export function selectOrBody(element: XNode, site: Site, nodes = childrenBut(element, "fallback")): Instruction {
  const select = site.optional(element, "select");
  if (!select) return site.body(nodes);
  if (significant(nodes).length === 0) return fromCode(select);
  if (!isXslt(element, "message") && !isXslt(element, "assert")) {
    refuse(element.place, "XTSE3185", `<${element.name.lexical}> has both "select" and content. Keep one of them.`);
  }
  const { write } = site.body(nodes);
  return {
    write(item, frame, out) {
      out.sequence(select.all(item, frame));
      write(item, frame, out);
    },
  };
}

/** The string that becomes the value of a node without children. */
export function simpleContent(element: XNode, site: Site): Evaluator<string> {
  const { write, code } = selectOrBody(element, site);
  const hasSelect = element.attributeNode("select") !== undefined;
  const takesSeparator = isXslt(element, "value-of") || isXslt(element, "attribute");
  const separator = site.setting(element, "separator", hasSelect || !takesSeparator ? " " : "");
  if (code && hasSelect && site.scopeAt(element).xpath1 && !element.attributeNode("separator")) {
    return (item, frame) => text1(code.first(item, frame));
  }
  if (code && !code.many && code.sort !== "item") return (item, frame) => stringValue(code.first(item, frame) ?? "");
  return (item, frame) => {
    const out = new Output(Wanted.Strings);
    write(item, frame, out);
    return out.joined(separator(item, frame));
  };
}

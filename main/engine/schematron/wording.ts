/** The text of assertions, diagnostics and properties, with its computed parts. */
import { errorAt } from "../problem.js";
import type { Name } from "../tree/names.js";
import { Kind, XNode } from "../tree/node.js";
import type { Evaluator } from "../xpath/compile/code.js";
import { text1 } from "../xpath/compile/operands.js";
import { stringOf } from "../xpath/values/cast.js";
import { type Sequence, atomize } from "../xpath/values/item.js";
import { XSLT } from "../xslt/host.js";
import type { Environment, Variables } from "./environment.js";
import { type Parameters, expressionOf } from "./expression.js";
import { OLD_SCHEMATRON, roleOf } from "./vocabulary.js";

/** An element of the rules that stands in a text, such as `emph`. */
export interface Markup {
  readonly name: Name;
  readonly attributes: readonly XNode[];
  readonly content: readonly Content[];
}

/** A node is one that an XSLT instruction copied or built. */
export type Content = string | Markup | XNode;

export function compileWording(
  parent: XNode,
  variables: Variables,
  parameters: Parameters | undefined,
  environment: Environment,
  isInner = false,
): Evaluator<readonly Content[]> {
  const children = parent.children();
  // White space alone is layout at either end of a text, but between two computed parts it keeps words apart.
  const isLayout = (node: XNode, at: number): boolean =>
    !isInner && (at === 0 || at === children.length - 1) && node.kind === Kind.Text && node.stringValue.trim() === "";
  const parts = children
    .filter((node, at) => !isLayout(node, at))
    .map((node): Evaluator<readonly Content[]> => {
      if (node.kind !== Kind.Element) return () => (node.kind === Kind.Text ? [node.stringValue] : []);
      const role = roleOf(node);
      const isInstruction = node.name.uri === XSLT;
      const isCopy = isInstruction && node.name.local === "copy-of";
      const select =
        role === "name"
          ? node.attributeNode("path")
          : role === "value-of" || isCopy
            ? node.attributeNode("select")
            : undefined;
      if (role === "name" && !select) return (item) => [item instanceof XNode ? item.name.lexical : ""];
      if (role === "value-of" && !select)
        environment.report(errorAt(node.place, "missing-attribute", '<value-of> needs the attribute "select".'));
      if (select || isInstruction) {
        const { all, first } = select
          ? environment.compile(expressionOf(select, parameters), variables)
          : environment.stylesheet.content([node], environment.scopeAt(node, variables));
        if (isInstruction)
          return (item, frame) => all(item, frame).map((value) => (value instanceof XNode ? value : joined([value])));
        if (environment.schema.binding !== "xpath1") return (item, frame) => [joined(all(item, frame))];
        // In Schematron 1.5 the path leads to the node that is to be named. In ISO Schematron it gives the name.
        const isNaming = role === "name" && node.name.uri === OLD_SCHEMATRON;
        return (item, frame) => {
          const found = first(item, frame);
          return [isNaming && found instanceof XNode ? found.name.lexical : text1(found)];
        };
      }
      const inner = compileWording(node, variables, parameters, environment, true);
      return (item, frame) => [{ name: node.name, attributes: node.attributes(), content: inner(item, frame) }];
    });
  return (item, frame) => parts.flatMap((part) => part(item, frame));
}

/** As `xsl:value-of` does it: a space between items, but none between text nodes. */
function joined(items: Sequence): string {
  const isText = (at: number): boolean => items[at] instanceof XNode && items[at].kind === Kind.Text;
  return items
    .map(
      (item, at) => (at === 0 || (isText(at) && isText(at - 1)) ? "" : " ") + atomize([item]).map(stringOf).join(" "),
    )
    .join("");
}

export function plainText(content: readonly Content[]): string {
  let text = "";
  for (const part of content) {
    if (typeof part === "string") text += part;
    else if (!(part instanceof XNode)) text += plainText(part.content);
    else if (part.kind !== Kind.Comment && part.kind !== Kind.Instruction) text += part.stringValue;
  }
  return text;
}

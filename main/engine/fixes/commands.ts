/** The change commands: `sqf:add`, `sqf:delete`, `sqf:replace` and `sqf:stringReplace`. */
import { refuse } from "../problem.js";
import { ISO_SCHEMATRON, OLD_SCHEMATRON } from "../schematron/vocabulary.js";
import { type Name, isNCName } from "../tree/names.js";
import { Kind, XNode } from "../tree/node.js";
import { type Evaluator, Frame } from "../xpath/compile/code.js";
import { fail } from "../xpath/error.js";
import { compileRegex } from "../xpath/regex/regex.js";
import { Decimal } from "../xpath/values/decimal.js";
import { Double, Float } from "../xpath/values/atomic.js";
import { type Item, type Sequence, XArray, atomize, describe, stringValue } from "../xpath/values/item.js";
import { INITIAL_STATE, fromCode } from "../xslt/instruction.js";
import { Output, Wanted } from "../xslt/output.js";
import type { Site } from "../xslt/site.js";
import { parseName, required, significant } from "../xslt/syntax.js";
import { SQF } from "./catalogue.js";
import { type Change, type Content, NO_NAME, POSITIONS, inside, newText } from "./changes.js";
import type { Constructors } from "./constructor.js";

export const COMMANDS = ["add", "delete", "replace", "stringReplace"];

const NODE_TYPES = new Map([
  ["element", Kind.Element],
  ["attribute", Kind.Attribute],
  ["comment", Kind.Comment],
  ["processing-instruction", Kind.Instruction],
  ["pi", Kind.Instruction],
  ["keep", undefined],
]);

const focusedOn = (item: Item, { run }: Frame, state = INITIAL_STATE): Frame => new Frame(run, item, [state]);

/** Gives the changes of one command, for the item on which the rule fired. */
export function compileCommand(element: XNode, site: Site, constructors: Constructors): Evaluator<Change[]> {
  const match = constructors.expression(element, "match", site);
  const condition = constructors.expression(element, "use-when", site);
  const changesAt = changesOf(element, site, constructors);
  return (item, frame) => {
    const found = match ? match.all(item, frame) : item === undefined ? [] : [item];
    return [...new Set(found)].flatMap((anchor) => {
      if (!(anchor instanceof XNode)) fail("XPTY0004", `A fix changes nodes, not ${describe([anchor])}.`);
      const inner = focusedOn(anchor, frame);
      return condition && !condition.test(anchor, inner) ? [] : changesAt(anchor, inner).map(forMessage);
    });
  };
}

const isSchematron = (uri: string): boolean => uri === ISO_SCHEMATRON || uri === OLD_SCHEMATRON;

/**
 * Published rule sets write elements without a prefix where Schematron's is the default namespace, and mean none.
 * Only a message that uses Schematron's namespace itself is given elements in it.
 */
function forMessage(change: Change): Change {
  if (change.anchor.tree.names.all.some(({ uri }) => isSchematron(uri))) return change;
  const moved = (node: Content): Content => {
    if (node.kind !== Kind.Element || (node instanceof XNode && node.tree === change.anchor.tree)) return node;
    const parts = inside(node);
    const content = parts.map(moved);
    const name = node.name.prefix === "" && isSchematron(node.name.uri) ? { ...node.name, uri: "" } : node.name;
    const isSame = name === node.name && content.every((part, at) => part === parts[at]);
    return isSame ? node : { kind: node.kind, name, stringValue: "", content };
  };
  return { ...change, content: change.content.map(moved) };
}

function changesOf(element: XNode, site: Site, constructors: Constructors): (anchor: XNode, frame: Frame) => Change[] {
  const { local } = element.name;
  if (local === "delete") return (anchor) => [{ kind: "replace", anchor, content: [] }];
  const content = compileContent(element, site, constructors);
  if (local === "replace") return (anchor, frame) => [{ kind: "replace", anchor, content: content(anchor, frame) }];
  if (local === "add") {
    const position = oneOf(element, "position", POSITIONS) ?? "first-child";
    return (anchor, frame) => [{ kind: "add", anchor, position, content: content(anchor, frame) }];
  }
  required(element, "regex");
  const [regex, flags] = ["regex", "flags"].map((name) => constructors.template(element, name, site));
  return (anchor, frame) => {
    if (anchor.kind !== Kind.Text)
      fail("XPTY0004", `stringReplace works on text nodes, not on ${describe([anchor])}. Add match="text()".`);
    const expression = compileRegex(regex?.(anchor, frame) ?? "", flags?.(anchor, frame));
    expression.refuseEmptyMatch();
    return expression.segments(anchor.stringValue).flatMap(({ text, match }): Change[] => {
      if (!match) return [];
      const from = match.index ?? 0;
      const inner = focusedOn(text, frame, INITIAL_STATE.with({ captured: match }));
      return [{ kind: "splice", anchor, from, to: from + text.length, content: content(text, inner) }];
    });
  };
}

function oneOf<T extends string>(element: XNode, local: string, choices: readonly T[]): T | undefined {
  const attribute = element.attributeNode(local);
  if (!attribute) return undefined;
  const text = attribute.stringValue.trim();
  return (
    choices.find((choice) => choice === text) ??
    refuse(attribute.place, "invalid-fix", `"${local}" is one of ${choices.join(", ")}, not "${text}".`)
  );
}

function compileContent(element: XNode, site: Site, constructors: Constructors): Evaluator<Content[]> {
  const select = constructors.expression(element, "select", site);
  if (select && significant(element.children()).length > 0)
    refuse(element.place, "invalid-fix", `<${element.name.lexical}> has both "select" and content. Keep one of them.`);
  const { write } = select ? fromCode(select) : site.body(element.children());
  const items = (item: Item | undefined, frame: Frame, wanted: Wanted): Sequence => {
    const out = new Output(wanted);
    write(item, frame, out);
    return out.items;
  };
  const nodeType = oneOf(element, "node-type", [...NODE_TYPES.keys()]);
  const target = constructors.template(element, "target", site);
  if (nodeType === undefined) {
    if (target) required(element, "node-type");
    return (item, frame) => contentOf(items(item, frame, Wanted.Items));
  }
  if (nodeType !== "comment" && nodeType !== "keep") required(element, "target");
  const nameOf = namer(element, site);
  return (item, frame) => {
    const anchor = item instanceof XNode ? item : undefined;
    const kind = NODE_TYPES.get(nodeType) ?? anchor?.kind ?? Kind.Text;
    const written = target?.(item, frame).trim();
    const keepsName = nodeType === "keep" && (written === undefined || written === anchor?.name.lexical);
    const isNamed = kind === Kind.Element || kind === Kind.Attribute || kind === Kind.Instruction;
    const name = !isNamed ? NO_NAME : anchor && keepsName ? anchor.name : nameOf(written ?? "", kind, anchor);
    if (kind === Kind.Element)
      return [{ kind, name, stringValue: "", content: contentOf(items(item, frame, Wanted.Items)) }];
    return [
      {
        kind,
        name,
        stringValue: atomize(items(item, frame, Wanted.Strings))
          .map(stringValue)
          .join(" "),
      },
    ];
  };
}

/** A prefix is sought in the rules, then in the message. An element without one has the rules' default namespace. */
function namer(element: XNode, site: Site): (written: string, kind: Kind, anchor: XNode | undefined) => Name {
  const { namespaces } = site.scopeAt(element);
  const own = element.namespaces().get("") ?? "";
  const unprefixed = own === SQF ? "" : own;
  return (written, kind, anchor) => {
    const known = new Map([...(anchor?.namespaces() ?? []), ...namespaces]);
    const name = parseName(written, known, kind === Kind.Element ? unprefixed : "");
    const isBarred =
      kind === Kind.Instruction
        ? !isNCName(written) || /^xml$/i.test(written)
        : kind === Kind.Attribute && written === "xmlns";
    return name && !isBarred ? name : fail("XTDE0820", `"${written}" is not a name, or its prefix is not declared.`);
  };
}

const isLiteral = (item: Item): boolean =>
  ["boolean", "number", "bigint"].includes(typeof item) ||
  [Decimal, Double, Float].some((type) => item instanceof type);

/** As XSLT makes the content of a node: values become text, with a space between two of them. */
function contentOf(items: Sequence): Content[] {
  const flat = (item: Item): Item[] => (item instanceof XArray ? item.members.flat().flatMap(flat) : [item]);
  return items.flatMap(flat).flatMap((item, at, all): Content[] => {
    if (item instanceof XNode) return item.kind === Kind.Document ? item.children() : [item];
    const text = newText(stringValue(item), isLiteral(item));
    return at === 0 || all[at - 1] instanceof XNode ? [text] : [newText(" "), text];
  });
}

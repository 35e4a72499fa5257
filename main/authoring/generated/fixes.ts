/** The quick fixes that set a place in a message, add to it and remove it, and the reports that propose them. */
import { attributesOf, type Binding, bindingOf, type Primitive } from "../model/model.js";
import type { Parameter } from "../vocabulary/vocabulary.js";
import { type Markup, markup } from "./markup.js";
import { isSameName, type Paths } from "./xpath.js";

export interface Step {
  readonly binding: Binding;
  /** The class of the node that the step starts from, which gives the order of its children. */
  readonly className: string;
}

export interface Target {
  /** A reference to the node that the steps start from. */
  readonly from: string;
  /** Set if that node is a parameter, which is added to a `message` that lacks it. */
  readonly parameter?: Parameter;
  /** The root that an absent parameter is added to, if that is not only `/message`. */
  readonly root?: string;
  readonly steps: readonly Step[];
}

/** Without a type, `select` gives a node whose content is copied. */
export interface NewValue {
  readonly select: string;
  readonly type: Primitive | undefined;
}

/** The items of a list: `select` gives one key for each, and `content` is what the item of the key `.` holds. */
export interface NewItems {
  readonly select: string;
  readonly content: readonly Markup[];
}

export interface Fix {
  readonly attributes: Markup["attributes"];
  readonly commands: readonly Markup[];
}

/** True if the target's place is there, or can be made. */
export const canHold = ({ from, parameter }: Target): string =>
  `exists(${from})${parameter ? " or exists(/message)" : ""}`;

const contentOf = ({ select, type }: NewValue): string => (type ? select : `${select}/(@* except @key, node())`);

const pathOf = (paths: Paths, { from, steps }: Target, length = steps.length): string =>
  paths.path(
    from,
    steps.slice(0, length).map(({ binding }) => binding),
  );

const siblingsOf = ({ vocabulary }: Paths, { className }: Step): Binding[] =>
  attributesOf(vocabulary.model, className)
    .map(({ attribute }) => bindingOf(attribute))
    .filter(({ node }) => node === "element");

/** A command that adds nested nodes, the outermost first, with the value in the innermost. */
function adding(
  paths: Paths,
  where: Markup["attributes"],
  nodes: readonly Binding[],
  value: NewValue | NewItems,
): Markup {
  const within = (held: Markup["content"], node: Binding): Markup[] => [
    markup(`xsl:${node.node}`, { name: paths.name(node), namespace: node.uri }, ...held),
  ];
  if ("content" in value) {
    const items = markup("xsl:for-each", { select: value.select }, ...within(value.content, nodes[nodes.length - 1]));
    return markup("sqf:add", where, ...nodes.slice(0, -1).reduceRight(within, [items]));
  }
  const [outer, ...inner] = nodes;
  const select = contentOf(value);
  const head = { ...where, "node-type": outer.node, target: paths.name(outer) };
  if (inner.length === 0) return markup("sqf:add", { ...head, select });
  const innermost = markup(value.type ? "xsl:value-of" : "xsl:copy-of", { select });
  return markup("sqf:add", head, ...inner.reduceRight(within, [innermost]));
}

/** Where a step's node goes in `owner`, in the model's order. It names the siblings of whichever side has fewer. */
function positionsOf(paths: Paths, owner: string, step: Step): Markup["attributes"][] {
  if (step.binding.node === "attribute") return [{ match: owner }];
  const siblings = siblingsOf(paths, step);
  const at = siblings.findIndex((sibling) => isSameName(sibling, step.binding));
  const [earlier, later] = [siblings.slice(0, Math.max(at, 0)), at < 0 ? [] : siblings.slice(at + 1)];
  const isEarly = earlier.length < later.length;
  const names = (isEarly ? earlier : later).map((sibling) => paths.name(sibling)).join(" | ");
  const position = isEarly ? "first-child" : "last-child";
  if (names === "") return [{ match: owner, position }];
  return [
    { match: `${owner}/(${names})[${isEarly ? "last()" : 1}]`, position: isEarly ? "after" : "before" },
    { match: `${owner}[not(${names})]`, position },
  ];
}

/** For each node on the way that may be absent, the commands that add it with all that is below it. */
function creating(paths: Paths, target: Target, value: NewValue | NewItems): Markup[] {
  const { from, parameter, steps, root = "/message" } = target;
  const nodes = steps.map(({ binding }) => binding);
  const commands = steps.flatMap((step, at) => {
    const isReplacedToo = step.binding.node === "attribute";
    const owner = pathOf(paths, target, at) + (isReplacedToo ? "" : `[not(${paths.step(step.binding)})]`);
    return positionsOf(paths, owner, step).map((where) => adding(paths, where, nodes.slice(at), value));
  });
  if (!parameter) return commands;
  const where = { match: `${root}[empty(${from})]`, position: "last-child" };
  return [...commands, adding(paths, where, [{ node: "element", ...paths.elementOf(parameter) }, ...nodes], value)];
}

/** What `run` needs to write the value in JSON, and to order what several fixes add at one spot. */
function hints(paths: Paths, { steps }: Target, { type }: Pick<NewValue, "type">): Markup["attributes"] {
  const orders = steps.map((step) =>
    siblingsOf(paths, step)
      .map(({ local }) => local)
      .join(" "),
  );
  return {
    "rw:type": type === "boolean" ? type : type === "integer" || type === "decimal" ? "number" : undefined,
    "rw:order": orders.some((names) => names !== "") ? orders.join(" / ") : undefined,
  };
}

/** An element keeps its attributes, such as the currency of an amount. */
export function setFix(paths: Paths, target: Target, value: NewValue): Fix {
  const path = pathOf(paths, target);
  const select = contentOf(value);
  const replacing = value.type
    ? [
        markup("sqf:replace", { match: `${path}[count(text()) = 1]/text()`, select }),
        markup("sqf:replace", {
          match: `${path}[count(text()) != 1]`,
          "node-type": "keep",
          select: `@* except (@null | @*:nil), comment(), ${select}`,
        }),
      ]
    : [markup("sqf:replace", { match: path, "node-type": "keep", select })];
  const isAttribute = target.steps.at(-1)?.binding.node === "attribute";
  return {
    attributes: { "rw:action": "set", ...hints(paths, target, value) },
    commands: [...(isAttribute ? [] : replacing), ...creating(paths, target, value)],
  };
}

/** The new item goes last. With `isMany`, each value that is selected makes an item. */
export function addFix(paths: Paths, target: Target, given: NewValue, isMany = false): Fix {
  const path = pathOf(paths, target);
  const { binding } = target.steps[target.steps.length - 1];
  const each = markup(given.type ? "xsl:value-of" : "xsl:copy-of", { select: contentOf({ ...given, select: "." }) });
  const value = isMany ? { select: given.select, content: [each] } : given;
  return {
    attributes: { "rw:action": "add", "rw:item": binding.local, ...hints(paths, target, given) },
    commands: [
      adding(paths, { match: `${path}[last()]`, position: "after" }, [binding], value),
      markup("sqf:delete", { match: `${path}[@null = 'true'][last() = 1]` }),
      ...creating(paths, target, value),
    ],
  };
}

/** The new items go last, and those of the old ones that pass the predicate `outdated` are removed. */
export function listFix(paths: Paths, target: Target, items: NewItems, type?: Primitive, outdated = ""): Fix {
  const path = pathOf(paths, target);
  const { parameter, steps } = target;
  const binding = steps.at(-1)?.binding ?? (parameter && { node: "element", ...paths.elementOf(parameter) });
  if (!binding) throw new Error("A list needs a name.");
  return {
    attributes: { "rw:action": "add", "rw:item": binding.local, ...hints(paths, target, { type }) },
    commands: [
      adding(paths, { match: `(${path})[last()][../..]`, position: "after" }, [binding], items),
      markup("sqf:delete", { match: `${path}[../..]${outdated}` }),
      ...creating(paths, target, items),
    ],
  };
}

export const removeFix = (nodes: string): Fix => ({
  attributes: { "rw:action": "remove" },
  commands: [markup("sqf:delete", { match: nodes })],
});

/** The report that proposes a revision, and its fix. `words` say what changes. */
export function revision(
  report: { readonly id: string; readonly test: string; readonly subject?: string },
  words: Markup["content"],
  { attributes, commands }: Fix,
  { id = `${report.id}.fix`, title = words } = {},
): Markup[] {
  const description = markup("sqf:description", {}, markup("sqf:title", {}, ...title));
  return [
    markup("report", { ...report, role: "info", "rw:kind": "revision", "sqf:fix": id }, ...words, "."),
    markup("sqf:fix", { id, ...attributes }, description, ...commands),
  ];
}

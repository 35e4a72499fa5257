/** Mends for the problems that the compiler reports. */
import type { Compilation } from "../../engine/schematron/compile.js";
import { isAssertion, type Schema } from "../../engine/schematron/schema.js";
import { roleOf, tokensOf } from "../../engine/schematron/vocabulary.js";
import { nearest } from "../../engine/spelling.js";
import { Kind, nodeAt, type XNode } from "../../engine/tree/node.js";
import type { Mend, Problem } from "../protocol.js";
import { lineage } from "../roles.js";
import { refTo, textOf } from "../source.js";
import { removing, replacing, setting, withMends } from "./places.js";

interface Site {
  readonly problem: Problem;
  /** The attribute that the problem is in, and its element. */
  readonly attribute: XNode;
  readonly element: XNode;
  /** The text that the problem points at. */
  readonly written: string;
  readonly schema: Schema;
  readonly messages: readonly XNode[];
}

/** Replaces the first `length` characters of what the problem points at. */
function respelling({ problem: { file, from } }: Site, length: number, insert: string | undefined): Mend[] {
  if (insert === undefined) return [];
  return [replacing(`Change to ${insert}`, { file, from, to: from + length }, insert)];
}

const declaring = (prefix: string, uri: string | undefined): Mend[] =>
  uri ? [{ label: `Declare ${prefix}`, gesture: { kind: "rewrite", edits: [], prefixes: { [prefix]: uri } } }] : [];

export const bindingMends = ({ element }: Schema): Mend[] =>
  roleOf(element)
    ? ["xslt2", "xslt3"].map((binding) => setting(`Set queryBinding to ${binding}`, element, "queryBinding", binding))
    : [];

function functionMends(site: Site): Mend[] {
  const { problem, written, schema } = site;
  if (!problem.text.startsWith("There is no function")) return [];
  const own = schema.declarations.flatMap((each) => (each.name.local === "function" && each.attribute("name")) || []);
  const meant = nearest(written, own) ?? /Did you mean (\S+)\(\)\?$/.exec(problem.text)?.[1];
  return meant === written ? [] : respelling(site, written.length, meant);
}

function variableMends(site: Site): Mend[] {
  const { written, element, schema } = site;
  if (!written.startsWith("$")) return [];
  const around = new Set(lineage(element));
  const visible = schema.patterns.flatMap(({ element: own, variables, rules, parameters }) => {
    const bodies = rules
      .filter((rule) => around.has(rule.element) || rule.body.some((item) => around.has(item.element)))
      .flatMap(({ body }) => body);
    if (bodies.length === 0 && !around.has(own)) return [];
    const declared = [...bodies, ...variables].filter((item) => item.element !== element);
    return [...declared.flatMap((item) => (isAssertion(item) ? [] : item.name)), ...(parameters?.values.keys() ?? [])];
  });
  const global = [schema, ...schema.phases].flatMap(({ variables }) => variables.map(({ name }) => name));
  const bound = [...site.attribute.stringValue.matchAll(/\$([^\s$]+)\s+(?:in\b|:=)/g)].map(([, name]) => name);
  const names = [...bound, ...visible, ...global].filter((name) => `$${name}` !== written);
  const meant = nearest(written.slice(1), names);
  return respelling(site, written.length, meant && `$${meant}`);
}

function prefixMends(site: Site): Mend[] {
  const { written, schema, messages } = site;
  const prefix = /prefix "([^"]+)"/.exec(site.problem.text)?.[1];
  if (!prefix) return [];
  const declarations = messages.flatMap(({ tree }) => [...tree.declarations.values()]);
  const uri = declarations.find((declared) => declared.has(prefix))?.get(prefix);
  const meant = written.startsWith(`${prefix}:`) ? nearest(prefix, schema.namespaces.keys()) : undefined;
  return [...declaring(prefix, uri), ...respelling(site, prefix.length, meant)];
}

function impliedPrefixMends({ problem }: Site): Mend[] {
  const [, prefix, uri] = /<ns prefix="([^"]+)" uri="(.*)"\/>/.exec(problem.text) ?? [];
  return declaring(prefix, uri);
}

function referenceMends({ problem, attribute, element }: Site): Mend[] {
  const [, id, meant] = /with the id "(.*?)"\.(?: Did you mean "(.*)"\?)?$/.exec(problem.text) ?? [];
  const { local } = attribute.name;
  const isList = local === "diagnostics" || local === "properties";
  const ids = isList ? tokensOf(attribute.stringValue) : [id];
  const mends = meant
    ? [setting(`Change to ${meant}`, element, local, ids.map((each) => (each === id ? meant : each)).join(" "))]
    : [];
  if (roleOf(element) === "active") mends.push(removing(element));
  if (isList) mends.push(setting("Remove it", element, local, ids.filter((each) => each !== id).join(" ") || null));
  return mends;
}

/** Only a variable that needs nothing of its pattern means the same outside it. */
function hoistingMends({ written, schema }: Site): Mend[] {
  const owners = schema.patterns.filter(({ variables }) => variables.some(({ name }) => `$${name}` === written));
  const [owner] = owners;
  const variable = owner?.variables.find(({ name }) => `$${name}` === written);
  const target = schema.element.elements().find((child) => /^(phase|pattern|group|rules)$/.test(roleOf(child) ?? ""));
  if (owners.length > 1 || !variable?.value || !target || owner.documents || owner.parameters) return [];
  if (variable.value.text.includes("$")) return [];
  const gesture = { kind: "move", node: refTo(variable.element), target: refTo(target), side: "before" } as const;
  return [{ label: `Move ${written} up to the schema`, gesture }];
}

const MENDERS = new Map<string, (site: Site) => Mend[]>([
  ["XPST0017", functionMends],
  ["XPST0008", variableMends],
  ["XPST0081", prefixMends],
  ["undeclared-prefix", impliedPrefixMends],
  ["foreign-variable", hoistingMends],
  ["unknown-binding", ({ schema }) => bindingMends(schema)],
  ...["pattern", "rule", "phase", "diagnostic", "property"].map((noun) => [`unknown-${noun}`, referenceMends] as const),
]);

export function mended(problem: Problem, { files, schema }: Compilation, messages: readonly XNode[]): Problem {
  const mender = MENDERS.get(problem.code);
  const root = mender && files.find(({ file }) => file === problem.file)?.root;
  const attribute = root && nodeAt(root, problem.from);
  if (!mender || !schema || attribute?.kind !== Kind.Attribute || !attribute.parent) return problem;
  const written = textOf(attribute).slice(problem.from, problem.to);
  return withMends(problem, mender({ problem, attribute, element: attribute.parent, written, schema, messages }));
}

/** A name without a prefix is in no namespace, so it silently misses a message that has one. */
import { type Place, warningAt } from "../../engine/problem.js";
import { type Expression, placeOf } from "../../engine/schematron/expression.js";
import type { Schema } from "../../engine/schematron/schema.js";
import type { Name } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { type Expr, operandsOf, type WrittenName } from "../../engine/xpath/syntax/ast.js";
import { Prefixes } from "../prefixes.js";
import type { Mend, Problem } from "../protocol.js";
import { byText, calledName, expressionsOf, syntaxOf, unlessFaulty } from "./expressions.js";

/** Whether an expression surely gives nodes of the message, and not of a code list or a variable's own tree. */
function staysInMessage(expr: Expr, isInMessage: boolean): boolean {
  if (expr.type === "path") return staysInMessage(expr.right, staysInMessage(expr.left, isInMessage));
  if (expr.type === "filter") return staysInMessage(expr.base, isInMessage);
  if (expr.type === "sequence" || expr.type === "set")
    return operandsOf(expr).every((operand) => staysInMessage(operand, isInMessage));
  return calledName(expr) === "current" || (isInMessage && ["step", "root", "context"].includes(expr.type));
}

interface BareName {
  /** With `@` before an attribute's name. */
  readonly key: string;
  readonly name: WrittenName;
}

const keyOf = (kind: Kind | undefined, local: string): string => (kind === Kind.Attribute ? `@${local}` : local);

/** A name that the expression also writes with a prefix is left out: its author means both. */
const bareNamesOf = byText((text, xpath1): readonly BareName[] => {
  const bare: BareName[] = [];
  const qualified = new Set<string>();
  const visit = (expr: Expr, isInMessage: boolean): void => {
    if (expr.type === "step" && expr.test.name && expr.test.kind !== Kind.Instruction && expr.axis !== "namespace") {
      const { kind, name } = expr.test;
      if (name.prefix !== "" || name.uri !== undefined) qualified.add(keyOf(kind, name.local));
      else if (isInMessage) bare.push({ key: keyOf(kind, name.local), name });
    }
    const [first, ...others] = operandsOf(expr);
    if (first) visit(first, isInMessage);
    const movesFocus = ["path", "simple-map", "filter"].includes(expr.type);
    for (const other of others) visit(other, movesFocus ? staysInMessage(first, isInMessage) : isInMessage);
  };
  const expr = syntaxOf(text, xpath1);
  if (expr) unlessFaulty(() => visit(expr, true));
  return bare.filter(({ key }) => !qualified.has(key));
});

const knownNames = new WeakMap<XNode, readonly (readonly [key: string, name: Name])[]>();

function namesIn(root: XNode): readonly (readonly [key: string, name: Name])[] {
  const { tree } = root;
  const names =
    knownNames.get(root) ??
    tree.names.all.flatMap((name) =>
      [Kind.Element, Kind.Attribute]
        .filter((kind) => tree.withCode(tree.codeOf(kind, name.uri, name.local)).length > 0)
        .map((kind) => [keyOf(kind, name.local), name] as const),
    );
  knownNames.set(root, names);
  return names;
}

/** The names that the messages have only in a namespace. */
function qualifiedNames(messages: readonly XNode[]): Map<string, Name> {
  const all = messages.flatMap(namesIn);
  const names = new Map(all.toReversed());
  for (const [key, { uri }] of all) if (uri === "") names.delete(key);
  return names;
}

interface Miss {
  readonly key: string;
  readonly place: Place;
  readonly meant: Name;
}

function prefixing(label: string, misses: readonly Miss[], prefixes: Prefixes): Mend {
  const unique = [...new Map(misses.map((miss) => [`${miss.place.file} ${miss.place.from}`, miss])).values()];
  const edits = [...new Set(unique.map(({ place }) => place.file))].map((file) => ({
    file,
    changes: unique
      .filter(({ place }) => place.file === file)
      .map(({ place: { from }, meant }) => ({ from, to: from, insert: `${prefixes.for(meant)}:` })),
  }));
  const used = Object.fromEntries(unique.map(({ meant }) => [prefixes.for(meant), meant.uri]));
  return { label, gesture: { kind: "rewrite", edits, prefixes: used } };
}

export function checkNamespaces(schema: Schema, messages: readonly XNode[]): Problem[] {
  const names = qualifiedNames(messages);
  if (names.size === 0) return [];
  const missesIn = (expression: Expression): Miss[] =>
    bareNamesOf(expression.text, schema.binding === "xpath1").flatMap(({ key, name }) => {
      const meant = names.get(key);
      return meant ? [{ key, meant, place: placeOf(expression, name) }] : [];
    });
  const groups = expressionsOf(schema, ({ documents }) => !documents)
    .map(missesIn)
    .filter((misses) => misses.length > 0);
  const prefixes = new Prefixes(schema);
  return groups.map((misses, at) => {
    const [{ key, place, meant }] = misses;
    const written = key.replace(meant.local, `${prefixes.for(meant)}:${meant.local}`);
    const others = [...new Set(misses.map((miss) => miss.key))].slice(1);
    const text =
      `Without a prefix, ${key} matches nothing in the message, which has it in the namespace ${meant.uri}. ` +
      `Write ${written}${others.length > 0 ? `, and likewise ${others.join(", ")}` : ""}.`;
    const mends = [prefixing(others.length > 0 ? "Add the prefixes" : `Change to ${written}`, misses, prefixes)];
    if (at === 0 && groups.length > 1) mends.push(prefixing("Add the prefixes everywhere", groups.flat(), prefixes));
    return { ...warningAt(place, "missing-prefix", text), mends };
  });
}

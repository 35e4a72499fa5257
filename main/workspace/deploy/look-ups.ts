/** Finds where the rules' expressions open files, without running them. */
import { calledName, expressionsOf, syntaxOf, unlessFaulty } from "../../authoring/checks/expressions.js";
import { subtree } from "../../authoring/roles.js";
import type { Place } from "../../engine/problem.js";
import { baseOf } from "../../engine/schematron/assemble.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { placeOf } from "../../engine/schematron/expression.js";
import { ANNOTATIONS, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { resolveHref } from "../../engine/uri.js";
import { type Expr, operandsOf } from "../../engine/xpath/syntax/ast.js";
import { XSLT } from "../../engine/xslt/host.js";
import { splitValueTemplate } from "../../engine/xslt/value-template.js";

export interface LookUp {
  readonly place: Place;
  /** The function's name. */
  readonly by: string;
  /** Absent if it is computed. */
  readonly uri?: string;
}

const NAMES = "doc(?:ument|-available)?|json-doc|unparsed-text(?:-lines|-available)?";
const READS = new RegExp(`^(?:${NAMES})$`);
const CALLS = new RegExp(`(?<![\\w.$-])(${NAMES})\\s*[(#]\\s*(?:(?:'([^']*)'|"([^"]*)")\\s*[,)])?`, "g");
const XSLT_EXPRESSIONS = /^(?:select|test|match|use|value|count|from|group-.*)$/;

type Call = readonly [by: string, href: string | undefined];

/** Each string that an argument can be, and `undefined` for any that is computed. */
function literalsOf(expr: Expr | undefined): (string | undefined)[] {
  if (expr?.type === "sequence") return expr.items.flatMap(literalsOf);
  if (expr?.type === "if") return [expr.whenTrue, expr.whenFalse].flatMap(literalsOf);
  return [expr?.type === "string" ? expr.value : undefined];
}

function callsUnder(top: Expr): Call[] {
  const calls: Call[] = [];
  const all = [top];
  for (const expr of all) {
    for (const operand of operandsOf(expr)) all.push(operand);
    if (expr.type === "function-name" && READS.test(expr.name.local)) calls.push([expr.name.local, undefined]);
    const by = calledName(expr);
    if (expr.type !== "call" || !READS.test(by)) continue;
    // The second argument of `document` gives the base.
    const hrefs = by === "document" && expr.args.length > 1 ? [undefined] : literalsOf(expr.args[0]);
    calls.push(...hrefs.map((href): Call => [by, href]));
  }
  return calls;
}

function callsIn(text: string): Call[] {
  const spelt = [...text.matchAll(CALLS)];
  if (spelt.length === 0) return [];
  const expr = syntaxOf(text, false) ?? syntaxOf(text, true);
  // XQuery has no syntax tree here.
  return expr ? callsUnder(expr) : spelt.map((match) => [match[1], match.at(2) ?? match.at(3)]);
}

const inBraces = (text: string): string[] =>
  (unlessFaulty(() => splitValueTemplate(text)) ?? []).flatMap((part) =>
    typeof part === "string" ? [] : text.slice(part.from, part.to),
  );

/** The expressions of an attribute or a text of XSLT, or of the literal results within it. */
function embeddedIn(node: XNode, owner: XNode): string[] {
  const isExpression =
    node.kind === Kind.Attribute && owner.name.uri === XSLT && XSLT_EXPRESSIONS.test(node.name.local);
  return isExpression ? [node.stringValue] : inBraces(node.stringValue);
}

export function lookUpsOf({ schema, files }: Compilation): LookUp[] {
  const found: LookUp[] = [];
  const note = (text: string, owner: XNode, place: () => Place): void => {
    for (const [by, href] of callsIn(text))
      found.push({ by, place: place(), uri: href === undefined ? href : resolveHref(href, baseOf(owner)) });
  };
  for (const each of schema ? expressionsOf(schema) : []) note(each.text, each.attribute, () => placeOf(each));
  for (const { documents } of schema?.patterns ?? [])
    if (documents) found.push({ by: "documents", place: placeOf(documents) });
  for (const element of files.flatMap(({ root }) => (root ? subtree(root) : []))) {
    if (element.kind !== Kind.Element || roleOf(element) || element.name.uri === ANNOTATIONS) continue;
    for (const node of [...element.attributes(), ...element.children().filter(({ kind }) => kind === Kind.Text)])
      for (const text of embeddedIn(node, element)) note(text, element, () => node.place);
  }
  return found;
}

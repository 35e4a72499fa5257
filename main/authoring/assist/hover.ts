/** Help on the function or the variable under the pointer. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import type { XNode } from "../../engine/tree/node.js";
import { FN } from "../../engine/xpath/namespaces.js";
import { refTo } from "../source.js";
import { functionsOf } from "./functions.js";
import type { Help, Hover } from "./protocol.js";
import { Reading } from "./reading.js";
import { declaredName, definitionOf, Scopes } from "./scopes.js";
import { prefixesAt, type Site } from "./site.js";
import { prefixOf } from "./tokens.js";

/** The calculator sees the variables of the schema, a phase, a pattern and a rule, and of one name the last. */
function canEvaluate(declaration: XNode): boolean {
  const { parent, index } = declaration;
  const name = declaredName(declaration);
  const hidden = parent?.elements().some((other) => other.index > index && declaredName(other) === name);
  return !hidden && (parent?.parent === undefined || roleOf(parent) !== undefined);
}

export function describeVariables(scopes: Scopes, declarations: readonly XNode[]): Omit<Hover, "from" | "to"> {
  const [first] = declarations;
  const name = declaredName(first);
  const code = declarations.map((each) => {
    const definition = definitionOf(each)?.stringValue.replace(/\s+/g, " ").trim();
    const instance = scopes.parameterOwner(each)?.attribute("id");
    return `$${name}${definition ? ` := ${definition}` : ""}${instance ? `  (: in ${instance} :)` : ""}`;
  });
  if (scopes.parameterOwner(first)) return { code, text: "A parameter. Each instance puts its own text in its place." };
  return canEvaluate(first) ? { code, variable: { name, item: refTo(first) } } : { code };
}

function describeFunction(site: Site, name: string): Help | undefined {
  const prefix = prefixOf(name);
  const uri = prefix ? prefixesAt(site).get(prefix) : FN;
  const local = prefix ? name.slice(prefix.length + 1) : name;
  const found = functionsOf(site.rules).find((each) => each.uri === uri && each.local === local);
  return found && { code: found.code, text: found.text, example: found.example };
}

export function hoverInExpression(site: Site): Hover | undefined {
  const { expression, offset, element, attribute } = site;
  const { tokens, binders } = new Reading(expression);
  const at = tokens.findIndex(({ kind, from, to }) => from - Number(kind === "variable") <= offset && offset < to);
  if (at < 0) return undefined;
  const { kind, text, from, to } = tokens[at];
  if (kind === "name" && /^[(#]$/.test(tokens[at + 1]?.text ?? "")) {
    const help = describeFunction(site, text);
    return help && { from, to, ...help };
  }
  if (kind !== "variable") return undefined;
  if (binders.has(tokens[at])) return { from, to, code: [`$${text}`], text: "This expression binds it." };
  const scopes = new Scopes(site.rules);
  const declarations = element ? scopes.resolve(element, attribute, text) : [];
  return declarations.length > 0 ? { from, to, ...describeVariables(scopes, declarations) } : undefined;
}

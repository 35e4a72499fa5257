/** Every function that an expression can call, under the name that the rules' prefixes give it. */
import { Kind, type XNode } from "../../engine/tree/node.js";
import { DECLARATIONS } from "../../engine/xpath/compile/lookup.js";
import { STANDARD_PREFIXES } from "../../engine/xpath/namespaces.js";
import { ATOMIC_TYPES } from "../../engine/xpath/values/types.js";
import { XSLT } from "../../engine/xslt/host.js";
import { functionHelp } from "../function-help.js";
import { isLayout } from "../source.js";
import type { Help } from "./protocol.js";
import { elementsNamed, type RuleSet } from "./rule-set.js";
import { declaredName } from "./scopes.js";
import { prefixOf } from "./tokens.js";

export interface Callable extends Help {
  readonly uri: string;
  readonly local: string;
  readonly origin: "rules" | "common" | "rare";
}

const localOf = (name: string): string => name.slice(name.indexOf(":") + 1);

const standardName = (name: string): Pick<Callable, "uri" | "local"> => ({
  uri: STANDARD_PREFIXES.get(prefixOf(name) ?? "fn") ?? "",
  local: localOf(name),
});

let standard: readonly Callable[] | undefined;

function standardFunctions(): readonly Callable[] {
  const signatures = new Map<string, string[]>();
  for (const declared of DECLARATIONS) {
    const { name, parameters, result } = declared;
    const short = name.replace(/^fn:/, "");
    const lists = "implicit" in declared && declared.implicit ? [parameters.slice(0, -1), parameters] : [parameters];
    signatures.set(short, [
      ...(signatures.get(short) ?? []),
      ...lists.map((list) => `${short}(${list.join(", ")}) as ${result}`),
    ]);
  }
  for (const type of ATOMIC_TYPES.filter((each) => !/^(?:anyAtomicType|NOTATION)$/.test(each))) {
    signatures.set(`xs:${type}`, [`xs:${type}($value as xs:anyAtomicType?) as xs:${type}?`]);
  }
  const common = functionHelp().map(({ name, signatures: code, summary, example, result }): Callable => {
    signatures.delete(name);
    const shown = result === undefined ? example : `${example} → ${result}`;
    return { ...standardName(name), origin: "common", code, text: summary, example: shown };
  });
  return [
    ...common,
    ...[...signatures].map(([name, code]): Callable => ({ ...standardName(name), origin: "rare", code })),
  ];
}

const typed = (element: XNode): string => (element.attribute("as") ? ` as ${element.attribute("as")}` : "");

/** The comment above a function is its help. */
function ownFunction(element: XNode): Callable {
  const name = declaredName(element);
  const parameters = element.elements().filter((child) => child.name.uri === XSLT && child.name.local === "param");
  const list = parameters.map((parameter) => `$${declaredName(parameter)}${typed(parameter)}`);
  const above = element.parent?.children().findLast((node) => node.index < element.index && !isLayout(node));
  return {
    uri: element.namespaces().get(prefixOf(name) ?? "") ?? "",
    local: localOf(name),
    origin: "rules",
    code: [`${name}(${list.join(", ")})${typed(element)}`],
    ...(above?.kind === Kind.Comment && { text: above.stringValue.trim() }),
  };
}

export function functionsOf(rules: RuleSet): Callable[] {
  const own = new Map<string, Callable>();
  for (const each of elementsNamed(rules, XSLT, "function").map(ownFunction)) {
    const key = `${each.uri} ${each.local}`;
    const other = own.get(key);
    own.set(key, other ? { ...each, ...other, code: [...other.code, ...each.code] } : each);
  }
  return [...own.values(), ...(standard ??= standardFunctions())];
}

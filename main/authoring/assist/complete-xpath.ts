/** What can come at a cursor in an expression. */
import { NAME_CHARS, NAME_START_CHARS } from "../../engine/tree/names.js";
import { Kind } from "../../engine/tree/node.js";
import { FN, STANDARD_PREFIXES, XS } from "../../engine/xpath/namespaces.js";
import { ATOMIC_TYPES } from "../../engine/xpath/values/types.js";
import { isXPath1Function } from "../portability.js";
import { functionsOf } from "./functions.js";
import type { Suggestion, Suggestions } from "./protocol.js";
import { Reading } from "./reading.js";
import { declaredName, definitionOf, Scopes } from "./scopes.js";
import { along, type Shape } from "./shapes.js";
import { Navigator, prefixesAt, type Site } from "./site.js";

const NAME = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;
const WORD = new RegExp(`[$@]?(?:(?:${NAME}|\\*):(?!:))?(?:${NAME})?$`, "u");
/** No name is longer, and looking for one further back would take long. */
const LONGEST_WORD = 200;

const AXES = `child attribute parent self ancestor ancestor-or-self descendant descendant-or-self following
  following-sibling preceding preceding-sibling namespace`.split(/\s+/);
const KIND_TESTS = ["text()", "node()", "comment()", "processing-instruction()"];
const OPERATORS_1 = ["and", "or", "div", "mod"];
const OPERATORS = [
  ...OPERATORS_1,
  ..."eq ne lt le gt ge idiv is to in return satisfies then else union intersect except".split(" "),
  "instance of",
  "cast as",
  "castable as",
  "treat as",
];

type Namespaces = ReadonlyMap<string, string>;

const prefixFor = (uri: string, namespaces: Namespaces): string | undefined =>
  [...namespaces].find(([, bound]) => bound === uri)?.[0];

const brief = (text: string): string => {
  const line = text.slice(0, 400).replace(/\s+/g, " ").trim();
  return line.length > 40 ? `${line.slice(0, 40)}…` : line;
};

function nameOf(
  { kind, name, inner, sample, describe }: Shape,
  sigil: string,
  namespaces: Namespaces,
  xpath1: boolean,
): Suggestion {
  const isLeaf = ![...inner.values()].some((shape) => shape.kind === Kind.Element);
  const isElement = kind === Kind.Element;
  // What an open message has comes before what it only could have.
  const rank = (isElement ? 90 : 80) - Number(!sample);
  const { detail = "", help } = describe?.() ?? {};
  const common = { kind: isElement ? "element" : "attribute", rank, ...(help && { help }) } as const;
  const prefix = prefixFor(name.uri, namespaces);
  if (name.uri === "" || prefix) {
    const label = sigil + (name.uri && `${prefix}:`) + name.local;
    return { ...common, label, detail: isLeaf && sample ? brief(sample.stringValue) : detail };
  }
  const label = `${sigil}*:${name.local}`;
  const insert = xpath1 ? `${sigil}*[local-name() = '${name.local}']` : label;
  return { ...common, label, insert, detail: `no prefix for ${name.uri}` };
}

function variables({ element, attribute }: Site, reading: Reading, scopes: Scopes): Suggestion[] {
  const declared = element ? scopes.visible(element, attribute) : [];
  return [
    ...reading.locals.map(({ token }) => [token.text, ""]),
    ...declared.map((each) => [declaredName(each), brief(definitionOf(each)?.stringValue ?? "")]),
  ].map(([name, detail]) => ({ label: `$${name}`, kind: "variable", detail, rank: 70 }));
}

function functions({ rules, expression, offset }: Site, namespaces: Namespaces, word: string): Suggestion[] {
  const hasBrackets = expression[offset] === "(";
  return functionsOf(rules).flatMap(({ uri, local, origin, ...help }): Suggestion[] => {
    const isBare = uri === FN && !word.includes(":");
    const prefix = prefixFor(uri, namespaces);
    if (!isBare && !prefix) return [];
    const label = isBare ? local : `${prefix}:${local}`;
    const isPortable = rules.schema?.binding !== "xpath1" || isXPath1Function(label);
    const rank = origin === "rules" ? 60 : origin === "common" && isPortable ? 40 : 0;
    const [first] = help.code;
    const detail = first.slice(first.indexOf("(")).replace(/(\$[\w-]+) as [^,]*?(?=,|\) as |\)$)/g, "$1");
    const back = help.code.every((signature) => /^[^(]*\(\)/.test(signature)) ? 0 : 1;
    return [{ label, kind: "function", detail, help, rank, ...(!hasBrackets && { insert: `${label}()`, back }) }];
  });
}

const keywords = (labels: readonly string[], after = ""): Suggestion[] =>
  labels.map((label) => ({ label, kind: "keyword", insert: label + after, rank: 10 }));

function optionsAfter(reading: Reading, word: string, site: Site): Suggestion[] {
  const { expects, next } = reading;
  const namespaces = prefixesAt(site);
  const xpath1 = site.rules.schema?.binding === "xpath1";
  if (expects === "nothing") return [];
  if (expects === "operator") return /^[$@]/.test(word) ? [] : keywords(xpath1 ? OPERATORS_1 : OPERATORS, " ");
  if (expects === "type") return keywords(ATOMIC_TYPES.map((type) => `${prefixFor(XS, namespaces) ?? "xs"}:${type}`));
  const scopes = new Scopes(site.rules);
  if (word.startsWith("$")) return variables(site, reading, scopes);
  const from = new Navigator(site, scopes).reach(next.base);
  const names = (axis: string, sigil = ""): Suggestion[] =>
    along(axis, from)
      .filter(({ kind }) => kind === (axis === "attribute" ? Kind.Attribute : Kind.Element))
      .filter(({ isAlias }) => !isAlias)
      .map((shape) => nameOf(shape, sigil, namespaces, xpath1));
  if (word.startsWith("@")) return names("attribute", "@");
  const prefixes = [...namespaces].map(([prefix, uri]): Suggestion => {
    const rank = site.rules.schema?.namespaces.has(prefix) && !STANDARD_PREFIXES.has(prefix) ? 50 : -10;
    return { label: `${prefix}:`, kind: "prefix", detail: uri, continues: true, rank };
  });
  const tests = [
    ...names(next.axis ?? "child"),
    ...prefixes.filter(({ label }) => label !== word),
    ...keywords(KIND_TESTS),
  ];
  if (next.axis) return tests;
  return [
    ...tests,
    ...names("attribute", "@"),
    ...AXES.map((axis): Suggestion => ({ label: `${axis}::`, kind: "axis", continues: true, rank: 20 })),
    ...(expects === "step" && xpath1 ? [] : functions(site, namespaces, word)),
    ...(expects === "step" ? [] : variables(site, reading, scopes)),
    ...(expects === "step" || xpath1 ? [] : keywords(["if", "for", "some", "every", "let"], " ")),
  ];
}

export function completeExpression(site: Site): Suggestions {
  const before = site.expression.slice(0, site.offset);
  const word = WORD.exec(before.slice(-LONGEST_WORD))?.[0] ?? "";
  const from = before.length - word.length;
  // The `$` shows that a `for` before it binds a variable.
  const isBinding = word.startsWith("$") && new Reading(`${before.slice(0, from)}$`).expects === "nothing";
  const options = new Map<string, Suggestion>();
  for (const option of isBinding ? [] : optionsAfter(new Reading(before.slice(0, from)), word, site)) {
    const key = `${option.kind} ${option.label}`;
    const first = options.get(key);
    // A message gives a sample of the value, and the model gives the documentation.
    if (!first) options.set(key, option);
    else if (!first.help && option.help) options.set(key, { ...first, help: option.help });
  }
  return { from, options: [...options.values()] };
}

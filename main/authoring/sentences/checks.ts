/** Whether a value fits its place, and what to say if it does not. */
import { nearest } from "../../engine/spelling.js";
import { type Attribute, type DomainValue, ancestry, isMany } from "../model/model.js";
import type { Label, Term } from "../vocabulary/vocabulary.js";
import { momentOf } from "./moments.js";
import { type Notes, type Parse, type Parser, fault, parsed } from "./parser.js";
import type { Expression, ValueType } from "./syntax.js";
import { INTEGER, type Want, familyOf, isUnknown, itemOf, single } from "./types.js";

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export function listed(items: readonly string[], most = 8): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} or ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} or ${items.at(-1)}` : items.join("");
}

export const didYouMean = ([first]: readonly string[]): string =>
  first === undefined ? "" : ` Did you mean ${first.startsWith('"') ? first : `"${first}"`}?`;

/** The nearest candidate, or else those that hold the words or are held by them. */
export function nearTo(words: string, candidates: readonly string[]): string[] {
  const near = nearest(words, candidates);
  if (near !== undefined) return [near];
  const padded = (text: string): string => ` ${text.toLowerCase()} `;
  const related = candidates.filter(
    (one) => padded(one).includes(padded(words)) || padded(words).includes(padded(one)),
  );
  return [...new Set(related)].slice(0, 5);
}

export function valuesOf(
  p: Parser,
  { domain = [], domainKey = "" }: ValueType,
): { value: DomainValue; label: Label }[] {
  return domain.map((value) => ({ value, label: p.vocabulary.valueOf(domainKey, value) }));
}

function checkDomain(p: Parser, value: Expression, like: ValueType): Partial<Notes> {
  if (value.kind !== "literal" || !like.domain) return {};
  const isNumber = familyOf(like) === "number";
  const names = like.domain.map(({ name }) => name);
  if (names.some((name) => (isNumber ? Number(name) === Number(value.value) : name === value.value))) return {};
  const written = (name: string): string => (familyOf(like) === "text" ? quoted(name) : name);
  const labelled = valuesOf(p, like).find(({ label }) => label.singular.toLowerCase() === value.value.toLowerCase());
  const near = labelled ? [labelled.value.name] : nearTo(value.value, names);
  const text = `${p.quote(value)} is not one of the allowed values: ${listed(names.map(written))}.`;
  return fault(value, "outside-domain", text, (near.length ? near : names.slice(0, 8)).map(written));
}

export function mismatch(p: Parser, value: Expression, want: Want): Partial<Notes> {
  const [said, source, is] = [p.quote(value), p.source(value), p.lexicon.describe(value.type)];
  if (value.type.isMany && (want.accepts(itemOf(value.type)) || want.accepts(INTEGER))) {
    const totals = familyOf(value.type) === "number" ? (["sum", "greatest", "least"] as const) : (["count"] as const);
    const totalled = want.accepts(INTEGER) ? totals.map((total) => p.say(total, source)) : [];
    const each = want.accepts(itemOf(value.type)) ? [`${p.say("each")} ${p.say("of")} ${source}`] : [];
    const ways = familyOf(value.type) === "number" ? [...totalled, ...each] : [...each, ...totalled];
    return fault(value, "many-values", `${said} is ${is}, but one value is needed here.${didYouMean(ways)}`, ways);
  }
  if (want.like && value.kind === "literal" && /\.(?:[ct]sv|json)$/i.test(value.value))
    return fault(value, "type-mismatch", `To look in a table, name its column: listed as a … in ${said}.`);
  const ways: string[] = [];
  if (value.kind === "literal" && want.accepts(single("text"))) ways.push(quoted(source));
  if (value.kind === "literal" && want.accepts(INTEGER) && /^-?\d+(\.\d+)?$/.test(value.value)) ways.push(value.value);
  return fault(value, "type-mismatch", `${said} is ${is}, but ${want.noun} is needed here.`, ways);
}

/** The reading, with a problem if it is not what is wanted. A date in quotes becomes a date where one is wanted. */
export function fit(p: Parser, parse: Parse, want: Want): Parse {
  let { value } = parse;
  if (isUnknown(value.type)) return parse;
  if (value.kind === "literal" && value.type.primitive === "text" && !want.accepts(value.type)) {
    const moment = momentOf(value.value);
    if (moment && want.accepts(moment.type)) value = { ...value, ...moment };
  }
  const notes = want.accepts(value.type) ? want.like && checkDomain(p, value, want.like) : mismatch(p, value, want);
  return parsed(value, parse.end, parse, notes ?? {});
}

export const fitAll = (p: Parser, parses: readonly Parse[], want: Want): Parse[] =>
  p.best(parses.map((parse) => fit(p, parse, want)));

/** Without a spelling of its own, a list is a `java.util.List`. */
const isJavaCollection = ({ spelling }: Attribute): boolean => !spelling?.type.endsWith("[]");

/** A Java collection changes through its getter, or by a method such as `addToMessages`. */
function changesInPlace(p: Parser, { owner, attribute, label }: Term, verb: "add" | "remove"): boolean {
  if (!isMany(attribute)) return false;
  if (isJavaCollection(attribute)) return true;
  const nouns = [attribute.name, label.singular.replaceAll(" ", "")];
  const names = nouns.flatMap((noun) => [verb + noun, (verb === "add" ? "addTo" : "removeFrom") + noun]);
  return ancestry(p.vocabulary.model, owner.name).some(({ methods }) =>
    methods.some((method) => names.some((name) => name.toLowerCase() === method.name.toLowerCase())),
  );
}

export function allows(p: Parser, term: Term, target: Want["target"]): boolean {
  const { access } = term.attribute;
  if (!target) return access !== "write-only";
  return access !== "read-only" || (target !== "set" && changesInPlace(p, term, target));
}

export function checkAccess(p: Parser, value: Expression, target: Want["target"]): Partial<Notes> {
  if (value.kind !== "attribute" || allows(p, value.term, target)) return {};
  if (!target)
    return fault(value, "write-only", `${p.quote(value)} is write-only: a rule can set it, but not read it.`);
  const advice = allows(p, value.term, "add")
    ? "Add to it instead."
    : "Test it with a condition, or make it writable in the model.";
  return fault(
    value,
    "read-only",
    `${p.quote(value)} is read-only, so a rule cannot ${target === "set" ? "set" : "change"} it. ${advice}`,
  );
}

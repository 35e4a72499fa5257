/** Phrases that name a part of the message: parameters, variables and attributes. */
import { isMany } from "../model/model.js";
import type { Span } from "../protocol.js";
import type { Term } from "../vocabulary/vocabulary.js";
import { allows, checkAccess, didYouMean, listed, nearTo } from "./checks.js";
import { type Entry, formOf, indefinite, wordsOf } from "./lexicon.js";
import { type Option, type Parse, type Parser, type Scope, fault, literal, parsed } from "./parser.js";
import type { Expression, ValueType } from "./syntax.js";
import { matching } from "./tokens.js";
import { UNKNOWN, type Want, isUnknown, typeNamed, typeOfTerm } from "./types.js";
import { primary } from "./values.js";

const MOST_UNKNOWN_WORDS = 6;

function withoutArticle(p: Parser, words: string): string {
  const key = p.lexicon.keyOf(words);
  const article = p.language.phrases.article.map((it) => `${p.lexicon.keyOf(it)} `).find((it) => key.startsWith(it));
  return key.slice(article?.length);
}

/** Where the name stands, with or without its article or single quotes. The span is of the name as it is worded. */
function spoken(p: Parser, at: number, words: string, starts: readonly number[]): { end: number; span: Span }[] {
  const bare = withoutArticle(p, words);
  const keys = bare.split(" ");
  const hasArticle = bare !== p.lexicon.keyOf(words);
  return starts.flatMap((start) => {
    const token = p.tokens[start];
    if (token?.kind === "name" && withoutArticle(p, token.value) === bare)
      return [{ end: start + 1, span: { from: token.from + 1, to: token.to - 1 } }];
    const end = start + keys.length;
    return matching(p.tokens, start, keys) === keys.length ? [{ end, span: p.span(hasArticle ? at : start, end) }] : [];
  });
}

export function variables(p: Parser, at: number, scope: Scope): Parse[] {
  const starts = [...p.pastArticle(at), ...p.phrase(at, "demonstrative", false)];
  const found = scope.variables.flatMap(({ variable, names, isItem, isTested }) => {
    const use = (end: number): Expression => ({ kind: "variable", ...p.span(at, end), variable, type: variable.type });
    return [
      ...names.flatMap(({ words, label }) =>
        spoken(p, at, words, isTested ? [...starts, ...p.phrase(at, "each", false)] : starts).map(({ end, span }) =>
          parsed(use(end), end, { mentions: label ? [{ ...span, label, form: "singular" }] : [] }),
        ),
      ),
      // The item of a list that is misspelt could be called anything, and that mistake is told once.
      ...(isItem && isUnknown(variable.type) ? starts : []).flatMap((start) =>
        freeWords(p, start).map((end) => parsed(use(end), end, { cost: 0.5 * (end - start) })),
      ),
      ...(isItem ? p.phrase(at, "it", false).map((end) => parsed(use(end), end)) : []),
    ];
  });
  return p.best(found);
}

export function parameters(p: Parser, at: number): Parse[] {
  const starts = p.pastArticle(at);
  const by = (field: "wording" | "name"): Parse[] =>
    p.vocabulary.parameters.flatMap((parameter) =>
      spoken(p, at, parameter[field], starts).map(({ end, span }) => {
        const type = typeNamed(p.vocabulary.model, parameter.type);
        const value: Expression = { kind: "parameter", ...p.span(at, end), parameter, type };
        return parsed(value, end, { mentions: field === "wording" ? [{ ...span, parameter }] : [] });
      }),
    );
  const worded = by("wording");
  return [...worded, ...by("name").filter(({ end }) => !worded.some((other) => other.end === end))];
}

/** The ends of the runs of words from `at` that hold no reserved word, unless it is one of `allowed`. */
export function freeWords(p: Parser, at: number, allowed: readonly string[] = []): number[] {
  const ends: number[] = [];
  for (let next = at; next < at + MOST_UNKNOWN_WORDS; next++) {
    const token = p.tokens[next];
    if (token?.kind !== "word" && (next === at || token?.kind !== "number")) break;
    if (!p.language.reserved.includes(token.key)) ends.push(next + 1);
    else if (next === at || !allowed.includes(token.key)) break;
  }
  return ends;
}

/** What stands where the label of an attribute would. */
export interface Head extends Span {
  readonly key: string;
  readonly end: number;
  /** In single quotes, where it may also be the attribute's name in the model. */
  readonly quoted?: string;
  readonly isKnown: boolean;
}

export function heads(p: Parser, at: number): Head[] {
  const token = p.tokens[at];
  if (token?.kind === "name") {
    const key = p.lexicon.keyOf(token.value);
    return [{ from: token.from + 1, to: token.to - 1, key, end: at + 1, quoted: token.value, isKnown: true }];
  }
  const free = freeWords(p, at, p.language.phrases.of);
  const found: Head[] = [];
  for (let end = Math.min(p.tokens.length, at + Math.max(p.lexicon.longest, MOST_UNKNOWN_WORDS)); end > at; end--) {
    const key = p.key(at, end);
    const isKnown = p.lexicon.labels.has(key);
    if (isKnown || free.includes(end)) found.push({ ...p.span(at, end), key, end, isKnown });
  }
  return found;
}

/** Of attributes such as `item` and `items`, a label means the one that is usually said so. */
export function entriesOf(p: Parser, owner: ValueType, head: Head, isItem: boolean): readonly Entry[] {
  const entries = p.lexicon.find(owner, head.key);
  const named = p.lexicon.termsOf(owner).find(({ attribute }) => attribute.name === head.quoted);
  if (named && (entries.length !== 1 || entries[0].term !== named)) return [{ term: named, form: formOf(named) }];
  const usual = entries.filter(({ term, form }) => (isItem ? isMany(term.attribute) : form === formOf(term)));
  return usual.length ? usual : entries;
}

function unknownAttribute(p: Parser, head: Head, owner: Expression, span: Span, end: number): Parse[] {
  const unknown = literal(span, "", UNKNOWN);
  if (isUnknown(owner.type) && head.isKnown) return [parsed(unknown, end)];
  const labels = p.lexicon.termsOf(owner.type).map(wordsOf);
  const near = nearTo(p.source(head), isUnknown(owner.type) ? [...p.lexicon.labels] : labels);
  const choice = labels.length
    ? ` It has ${listed(labels.map((label) => `"${label}"`)).replace(/ or (?=[^,]*$)/, " and ")}.`
    : "";
  const isSlip = near.length === 1 && Math.abs(near[0].length - (head.to - head.from)) < 3;
  const deeper = (head.from < owner.from ? p.lexicon.termsOf(owner.type) : [])
    .filter(({ attribute }) => p.lexicon.find({ className: attribute.type, isMany: false }, head.key).length)
    .map((term) => `${p.source(head)} ${p.say("of")} ${p.say("article")} ${wordsOf(term)}`);
  const meant = isSlip ? [...near, ...deeper] : [...deeper, ...near];
  const text = `${p.quote(owner)} has no ${p.quote(head)}.${didYouMean(meant) || choice}`;
  const suggestions = meant.length ? meant : labels.slice(0, 8);
  return [parsed(unknown, end, fault(head, "unknown-word", text, suggestions, isSlip ? 3 : 4))];
}

export function attributeOf(
  p: Parser,
  span: Span,
  head: Head,
  { term, form }: Entry,
  of: Expression,
  end: number,
  target?: Want["target"],
): Parse {
  const value: Expression = {
    kind: "attribute",
    ...span,
    of,
    term,
    type: typeOfTerm(p.vocabulary.model, term, of.type.isMany),
  };
  const [only, ...others] = p.lexicon.find(of.type, head.key);
  const isLabel = head.quoted === undefined || (only?.term === term && !others.length);
  const mentions = isLabel ? [{ from: head.from, to: head.to, label: term.label, form }] : [];
  return parsed(value, end, { mentions }, checkAccess(p, value, target));
}

/** The attribute that `head` names, of the owner at `ownerAt`. For `isItem`, it is one that holds several. */
export function attributesOf(
  p: Parser,
  at: number,
  head: Head,
  ownerAt: number,
  scope: Scope,
  want: Want,
  isItem = false,
): Parse[] {
  const { model } = p.vocabulary;
  const ownerWant: Want = {
    noun: `something that has ${indefinite(p.source(head))}${p.purpose === "read" ? "" : `, for ${want.noun} ${want.target}`}`,
    accepts: (type) =>
      head.isKnown
        ? entriesOf(p, type, head, isItem).some(
            ({ term }) => allows(p, term, want.target) && want.accepts(typeOfTerm(model, term, type.isMany)),
          )
        : p.purpose === "read" && !!type.className,
  };
  if (!head.isKnown && p.purpose === "complete") return [];
  return primary(p, ownerAt, scope, ownerWant).flatMap((owner) =>
    attributesNamed(p, at, owner.end, head, owner, want.target, isItem),
  );
}

/** What `head` means for this owner, in the phrase from `at` to `end`. */
function attributesNamed(
  p: Parser,
  at: number,
  end: number,
  head: Head,
  owner: Parse,
  target: Want["target"],
  isItem = false,
): Parse[] {
  const span = p.span(at, end);
  const entries = entriesOf(p, owner.value.type, head, isItem);
  const found = entries.length
    ? entries.map((entry) => attributeOf(p, span, head, entry, owner.value, end, target))
    : unknownAttribute(p, head, owner.value, span, end);
  return found.map((parse) => parsed(parse.value, end, parse, owner));
}

/** `the customer's address's city`, after one of the `names`; and `its price`, of the innermost item. */
export function possessives(p: Parser, at: number, names: readonly Parse[], scope: Scope, want: Want): Parse[] {
  const marked = (owner: Parse): Parse[] => p.phrase(owner.end, "possessive", false).map((end) => ({ ...owner, end }));
  const owned = (owner: Parse, target?: Want["target"]): Parse[] => {
    const terms = p.lexicon.termsOf(owner.value.type).filter((term) => {
      const type = typeOfTerm(p.vocabulary.model, term, owner.value.type.isMany);
      return p.lexicon.termsOf(type).length > 0 || (allows(p, term, want.target) && want.accepts(type));
    });
    p.expect(owner.end, {
      at: owner.end,
      options: () => terms.map((term) => ({ label: wordsOf(term), kind: "term" })),
    });
    return heads(p, owner.end).flatMap((head) => attributesNamed(p, at, head.end, head, owner, target));
  };
  const item = scope.variables.find(({ isItem }) => isItem)?.variable;
  const items = item
    ? p
        .phrase(at, "its", false)
        .map((end) =>
          parsed<Expression>({ kind: "variable", ...p.span(at, end), variable: item, type: item.type }, end),
        )
    : [];
  return p
    .chain([...names.flatMap(marked), ...items], (owner) => owned(owner).flatMap(marked))
    .flatMap((owner) => owned(owner, want.target));
}

export function attributes(p: Parser, at: number, scope: Scope, want: Want): Parse[] {
  return p
    .pastArticle(at)
    .flatMap((start) =>
      heads(p, start).flatMap((head) =>
        p
          .phrase(head.end, "of", p.lexicon.labels.has(head.key) && p.purpose === "read")
          .flatMap((ownerAt) => attributesOf(p, at, head, ownerAt, scope, want)),
      ),
    );
}

/** Words that have only this meaning. */
function plainly(p: Parser, value: Expression, rivals: readonly Expression[]): string {
  if (value.kind === "parameter") return `'${value.parameter.name}'`;
  if (value.kind === "attribute") {
    const { term } = value;
    const isShared = rivals.some(
      (other) => other !== value && other.kind === "attribute" && other.of.from === value.of.from,
    );
    return `${p.say("article")} '${isShared ? term.attribute.name : wordsOf(term)}' ${p.say("of")} ${p.source(value.of)}`;
  }
  const last = value.kind === "operation" ? value.operands.at(-1) : undefined;
  if (!last) return p.source(value);
  return `${p.source({ from: value.from, to: last.from })}(${p.source(last)})${p.source({ from: last.to, to: value.to })}`;
}

/** Sound readings of the same words become one that says so. */
export function unambiguous(p: Parser, parses: readonly Parse[]): Parse[] {
  return parses.map((parse) => {
    const rivals = parses.filter(({ end, cost }) => end === parse.end && !cost).map(({ value }) => value);
    if (parse.cost || rivals.length < 2) return parse;
    const ways = [...new Set(rivals.map((value) => plainly(p, value, rivals)))];
    if (ways.length < 2) return parse;
    const text = `${p.quote(parse.value)} has ${ways.length} meanings. Write ${listed(ways.map((way) => `"${way}"`))}.`;
    return parsed(
      literal(parse.value, "", UNKNOWN),
      parse.end,
      parse,
      fault(parse.value, "ambiguous-phrase", text, ways, 1),
    );
  });
}

/** Every attribute that `isWanted`, once for each label. */
export function termOptions(
  p: Parser,
  labelOf: (term: Term) => string,
  isWanted: (term: Term, type: ValueType) => boolean,
): Option[] {
  const { vocabulary, lexicon } = p;
  const options = new Map<string, Option>();
  for (const className of lexicon.classes) {
    for (const term of vocabulary.termsOf(className)) {
      const label = labelOf(term);
      if (options.has(label)) continue;
      const type = typeOfTerm(vocabulary.model, term);
      if (!isWanted(term, type) && !(lexicon.repeated.has(className) && isWanted(term, { ...type, isMany: true })))
        continue;
      const { documentation } = term.attribute;
      options.set(label, {
        label,
        kind: "term",
        detail: lexicon.describe(type),
        ...(documentation && { documentation }),
      });
    }
  }
  return [...options.values()];
}

export function nounOptions(p: Parser, scope: Scope, want: Want): Option[] {
  const [the, of] = [p.say("article"), p.say("of")];
  const names = [
    ...scope.variables.map(({ variable: { name, type }, names: [{ label }] }) => ({
      label: label ? `${the} ${name}` : `'${name}'`,
      kind: "variable" as const,
      type,
    })),
    ...p.vocabulary.parameters.map(({ wording, type }) => ({
      label: wording,
      kind: "parameter" as const,
      type: typeNamed(p.vocabulary.model, type),
    })),
  ];
  return [
    ...names
      .filter(
        ({ type, kind }) => want.accepts(type) && (!want.target || (want.target === "remove" && kind === "variable")),
      )
      .map(({ label, kind, type }) => ({ label, kind, detail: p.lexicon.describe(type) })),
    ...termOptions(
      p,
      (term) => `${the} ${wordsOf(term)} ${of}`,
      (term, type) =>
        allows(p, term, want.target) && want.accepts(type) && (want.target !== "add" || isMany(term.attribute)),
    ),
  ];
}

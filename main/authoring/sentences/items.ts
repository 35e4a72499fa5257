/** Phrases that go through a list: `line of the invoice`, `line in the lines of the invoice`, and `where`. */
import { isMany } from "../model/model.js";
import type { Span } from "../protocol.js";
import type { Label } from "../vocabulary/vocabulary.js";
import { allows, fitAll } from "./checks.js";
import { condition } from "./conditions.js";
import {
  type Head,
  attributeOf,
  attributesOf,
  entriesOf,
  heads,
  parameters,
  termOptions,
  unambiguous,
} from "./nouns.js";
import { type Named, type Parse, type Parser, type Quantifier, type Scope, operation, parsed } from "./parser.js";
import type { Expression, Mention, Variable } from "./syntax.js";
import { ANYTHING, A_LIST, BOOLEAN, type Want, itemOf } from "./types.js";
import { primary } from "./values.js";

export interface Items {
  readonly named: Named;
  /** Only those for which any `where` holds. */
  readonly among: Expression;
}

function labelsOf(p: Parser, list: Expression): Label[] {
  if (list.kind === "where") return labelsOf(p, list.among);
  const concept = p.lexicon.conceptOf(list.type);
  return [...(list.kind === "attribute" ? [list.term.label] : []), ...(concept ? [concept] : [])];
}

/** An item goes by the name that it is given, or else by the labels of its attribute and its class. */
function itemIn(p: Parser, list: Expression, name?: string, first?: Label): Named {
  const labels = [...(first ? [first] : []), ...labelsOf(p, list)];
  const labelled = labels.map((label) => ({ words: label.singular, label }));
  const names = name === undefined ? (labelled.length ? labelled : [{ words: "item" }]) : [{ words: name }];
  return { variable: { name: names[0].words, type: itemOf(list.type) }, names, source: list, isItem: true };
}

function filtered(p: Parser, list: Parse, item: Named, scope: Scope): Parse[] {
  return p.phrase(list.end, "where").flatMap((at) => {
    const named = { ...item, variable: { ...item.variable }, isTested: true };
    return condition(p, at, scope.after(list).with(named)).map((test) => {
      const { from, type } = list.value;
      const value: Expression = {
        kind: "where",
        from,
        to: test.value.to,
        type,
        variable: named.variable,
        among: list.value,
        condition: test.value,
      };
      return parsed(value, test.end, list, test);
    });
  });
}

/** `where` follows the phrase that is a list in itself, not an attribute of each of its items. */
export function withWhere(p: Parser, list: Parse, scope: Scope): Parse[] {
  const { value } = list;
  const isList =
    value.kind === "attribute" ? isMany(value.term.attribute) : value.type.isMany && value.kind !== "where";
  return isList ? filtered(p, list, itemIn(p, value), scope) : [];
}

function calledAt(p: Parser, at: number): { end: number; name?: string }[] {
  const named = p.phrase(at, "called", false).filter((end) => p.tokens[end]?.kind === "name");
  return [...named.map((end) => ({ end: end + 1, name: p.tokens[end].value })), { end: at }];
}

/** `line in …`, whose noun is a label of the items or else a name for them. */
function nounIn(p: Parser, head: Head, list: Parse, name: string | undefined): Parse<Items> {
  const mention = labelsOf(p, list.value)
    .flatMap((label) =>
      (["singular", "plural"] as const).map((form) => ({ from: head.from, to: head.to, label, form })),
    )
    .find(({ label, form }) => head.quoted === undefined && p.lexicon.keyOf(label[form]) === head.key);
  const named = itemIn(p, list.value, name ?? (mention ? undefined : p.source(head)), mention?.label);
  const mentions: Mention[] = mention ? [mention] : [];
  // A label such as "items in stock" goes before a free name.
  return parsed({ named, among: list.value }, list.end, { mentions, cost: mention ? 0 : 0.01 }, list);
}

/** `alias` is one more name that a `where` knows the item by. */
export function items(
  p: Parser,
  at: number,
  scope: Scope,
  itemWant: Want = ANYTHING,
  alias?: string,
): readonly Parse<Items>[] {
  const want: Want = {
    noun: p.purpose === "read" ? A_LIST.noun : `a list, of ${itemWant.noun}`,
    accepts: (type) => type.isMany && itemWant.accepts(itemOf(type)),
    isUnfiltered: true,
  };
  return p.rule(`items ${alias}`, at, scope, want, () => {
    const listAt = (start: number): Parse[] => fitAll(p, primary(p, start, scope, want), A_LIST);
    const plain = (list: Parse, name?: string): Parse<Items> => ({
      ...list,
      value: { named: itemIn(p, list.value, name), among: list.value },
    });
    p.expect(at, {
      at,
      options: () =>
        termOptions(
          p,
          ({ label }) => `${label.singular} ${p.say("of")}`,
          (term, type) => isMany(term.attribute) && allows(p, term, undefined) && want.accepts(type),
        ),
    });
    const nouns = [...heads(p, at), ...conceptHeads(p, at)].flatMap((head) =>
      calledAt(p, head.end).flatMap(({ end, name }) => [
        ...p.phrase(end, "of", false).flatMap((ownerAt) => {
          const lists = unambiguous(p, attributesOf(p, at, head, ownerAt, scope, want, true));
          return fitAll(p, lists, A_LIST).map((list) => plain(list, name));
        }),
        ...p
          .phrase(end, "in", name !== undefined || head.quoted !== undefined)
          .flatMap((start) => [
            ...listAt(start).map((list) => nounIn(p, head, list, name)),
            ...(head.isKnown && p.tokens[start] ? attributesOf(p, at, head, start, scope, want, true) : [])
              .filter(({ value }) => value.kind === "attribute" && value.type.isMany && !value.of.type.isMany)
              .map((list) => plain(list, name)),
          ]),
      ]),
    );
    const isBare = !p.phrase(at, "article", false).length && p.purpose !== "read" && at === p.tokens.length;
    const lists = isBare
      ? []
      : listAt(at).flatMap((list) => calledAt(p, list.end).map(({ end, name }) => plain({ ...list, end }, name)));
    return p.best([...nouns, ...lists]).flatMap((all) => {
      const { named, among } = all.value;
      const names = alias === undefined ? named.names : [...named.names, { words: alias }];
      const some = filtered(p, { ...all, value: among }, { ...named, names }, scope);
      return [
        ...some.map((list) => ({ ...list, value: { named: { ...named, source: list.value }, among: list.value } })),
        all,
      ];
    });
  });
}

/** `lines`, or `line where …`, of an owner that has been named. */
export function itemsOf(p: Parser, at: number, owner: Expression, scope: Scope): Parse[] {
  const terms = p.lexicon.termsOf(owner.type).filter(({ attribute }) => isMany(attribute));
  p.expect(at, { at, options: () => terms.map(({ label }) => ({ label: label.plural, kind: "term" })) });
  return heads(p, at).flatMap((head) =>
    entriesOf(p, owner.type, head, true)
      .filter(({ term }) => terms.includes(term))
      .map((entry) => attributeOf(p, { from: owner.from, to: p.tokens[head.end - 1].to }, head, entry, owner, head.end))
      .flatMap((list) => [...withWhere(p, list, scope), list]),
  );
}

/** `customer` or `address from …`, with any `where`: one object, which a definition can go through like a list. */
export function soleItems(p: Parser, at: number, scope: Scope, alias: string): Parse[] {
  const want: Want = { noun: "one object", accepts: (type) => !type.isMany && !!type.className };
  const taken = conceptHeads(p, at).flatMap((head) =>
    p.phrase(head.end, "from", false).flatMap((start) =>
      primary(p, start, scope, want).flatMap((one) => {
        const label = p.lexicon.conceptOf(one.value.type);
        if (!label || !want.accepts(one.value.type) || p.lexicon.keyOf(label.singular) !== head.key) return [];
        return parsed(one.value, one.end, one, {
          mentions: [{ from: head.from, to: head.to, label, form: "singular" }],
        });
      }),
    ),
  );
  return [...parameters(p, at), ...taken].flatMap((one) => {
    const item = itemIn(p, one.value);
    return [...filtered(p, one, { ...item, names: [...item.names, { words: alias }] }, scope), one];
  });
}

/** The labels of classes, which may hold reserved words too. */
function conceptHeads(p: Parser, at: number): Head[] {
  const found: Head[] = [];
  for (let end = at + 1; end <= Math.min(p.tokens.length, at + p.lexicon.longest); end++) {
    const key = p.key(at, end);
    if (p.lexicon.concepts.has(key)) found.push({ ...p.span(at, end), key, end, isKnown: false });
  }
  return found;
}

/** `each line of the invoice` stands for one line, and leaves a quantifier for the phrase around it. */
export function quantified(p: Parser, at: number, scope: Scope, want: Want): Parse[] {
  const isOffered =
    p.purpose !== "read" && at >= p.tokens.length - 3 && !want.target && !want.like && p.lexicon.hasItem(want.accepts);
  return (["each", "some", "no"] as const).flatMap((kind) =>
    p.phrase(at, kind, isOffered).flatMap((start) =>
      items(p, start, scope, want).map((all) => {
        const { named, among } = all.value;
        const span = p.span(at, all.end);
        const value: Expression = { kind: "variable", ...span, variable: named.variable, type: named.variable.type };
        return parsed(value, all.end, all, { quantifiers: [{ ...span, kind, named, among }] });
      }),
    ),
  );
}

export const negated = (value: Expression, span: Span = value): Expression => operation(span, "not", BOOLEAN, value);

export function governed(test: Expression, quantifiers: readonly Quantifier[]): Expression {
  return quantifiers.reduceRight<Expression>((inner, { kind, named: { variable }, among }) => {
    const { from, to } = test;
    const value: Expression = {
      kind: kind === "each" ? kind : "some",
      from,
      to,
      type: BOOLEAN,
      variable,
      among,
      condition: inner,
    };
    return kind === "no" ? negated(value) : value;
  }, test);
}

/** In a total, `the amount of each line of the invoice` is all those amounts. */
export function spread(parse: Parse): Parse {
  const last = parse.quantifiers.at(-1);
  if (last?.kind !== "each") return parse;
  const over = (value: Expression): Expression | undefined => {
    if (value.kind === "variable" && value.variable === last.named.variable) return last.among;
    if (value.kind !== "attribute") return undefined;
    const of = over(value.of);
    return of && { ...value, of, type: { ...value.type, isMany: true } };
  };
  const value = over(parse.value) ?? gathered(parse.value, last.named.variable, last.among);
  return spread({ ...parse, value, quantifiers: parse.quantifiers.slice(0, -1) });
}

/** The list of what an expression gives for each item. */
export const gathered = (gives: Expression, variable: Variable, among: Expression): Expression => ({
  kind: "over",
  from: gives.from,
  to: gives.to,
  type: { ...gives.type, isMany: true },
  variable,
  among,
  gives,
});

/** What `else` and `unless` ask of a condition. */
export const unmet = (test: Expression): Expression => operation(test, "unmet", BOOLEAN, test);

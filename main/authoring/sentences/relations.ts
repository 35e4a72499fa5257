/** What can be said of a subject: comparisons, tests of text, and a boolean's predicate. */
import { compileRegex } from "../../engine/xpath/regex/regex.js";
import type { Span } from "../protocol.js";
import { isMany } from "../model/model.js";
import { allows, checkAccess, fit, quoted } from "./checks.js";
import { existences, greedy, joined } from "./conditions.js";
import { gathered, negated } from "./items.js";
import type { Mood, Relation } from "./language.js";
import { alternatives, domainValues } from "./literals.js";
import { columns } from "./look-ups.js";
import { attributeOf, entriesOf, heads, unambiguous, variables } from "./nouns.js";
import { type Notes, type Parse, type Parser, type Scope, fault, literal, operation, parsed } from "./parser.js";
import type { Expression, Mention, Operator, ValueType } from "./syntax.js";
import { keysOf, matching, opening } from "./tokens.js";
import {
  ANYTHING,
  A_TEXT,
  A_VALUE,
  BOOLEAN,
  INTEGER,
  PRINTABLE,
  UNKNOWN,
  type Want,
  isUnknown,
  itemOf,
  manyLike,
  oneLike,
  oneOf,
  typeOfTerm,
} from "./types.js";
import { bracketed, fitted } from "./values.js";

const AMOUNT = oneOf("number", "date", "time", "duration");
const ORDERED: Want = { ...oneOf("number", "date", "time", "duration", "text"), noun: "a number or a date" };
const MOMENT = oneOf("date", "time");
const A_NUMBER = oneOf("number", "duration");
const CONTAINER: Want = {
  noun: "a text or a list of plain values",
  accepts: (type) => (type.isMany ? !!type.primitive : A_TEXT.accepts(type)),
};
const EMPTIABLE: Want = { noun: "a text or a list", accepts: (type) => type.isMany || A_TEXT.accepts(type) };
const NOTHING: Want = { noun: "nothing", accepts: () => false };

/** Its operator, what its subject must be, and for which subjects it is offered if not for all of those. */
const RELATIONS: Record<Relation, readonly [Operator, Want, Want?]> = {
  equals: ["equals", A_VALUE],
  more: ["more", ORDERED, A_NUMBER],
  less: ["less", ORDERED, A_NUMBER],
  atLeast: ["at-least", ORDERED, A_NUMBER],
  atMost: ["at-most", ORDERED, A_NUMBER],
  orMore: ["at-least", A_NUMBER, NOTHING],
  orLess: ["at-most", A_NUMBER, NOTHING],
  positive: ["more", oneOf("number"), NOTHING],
  negative: ["less", oneOf("number"), NOTHING],
  between: ["between", ORDERED, AMOUNT],
  after: ["more", MOMENT],
  before: ["less", MOMENT],
  onOrAfter: ["at-least", MOMENT],
  onOrBefore: ["at-most", MOMENT],
  oneOf: ["one-of", A_VALUE, oneOf("text", "number", "date")],
  either: ["one-of", A_VALUE, NOTHING],
  unique: ["equals", PRINTABLE, NOTHING],
  listed: ["present", A_VALUE, A_TEXT],
  contains: ["contains", CONTAINER],
  startsWith: ["starts-with", A_TEXT],
  endsWith: ["ends-with", A_TEXT],
  matches: ["matches", A_TEXT],
  empty: ["empty", ANYTHING, EMPTIABLE],
  present: ["present", ANYTHING],
  absent: ["present", ANYTHING],
};

export const isNegative = (mood: Mood): boolean => mood === "isNot" || mood === "mustNot";

function checkPattern(p: Parser, pattern: Expression): Partial<Notes> {
  try {
    if (pattern.kind === "literal") compileRegex(pattern.value);
    return {};
  } catch (error) {
    return fault(
      pattern,
      "bad-pattern",
      `${p.quote(pattern)} is not a pattern. ${error instanceof Error ? error.message : ""}`.trim(),
    );
  }
}

/** A list repeats no value, or no other item has this value. Nothing, if it is not of a list or of an item. */
function uniqueness(span: Span, subject: Expression, scope: Scope): Expression | undefined {
  const count = (list: Expression): Expression => operation(span, "count", INTEGER, list);
  if (subject.type.isMany) {
    const different = operation(span, "distinct", subject.type, subject);
    return operation(span, "equals", BOOLEAN, count(subject), count(different));
  }
  let root = subject;
  while (root.kind === "attribute") root = root.of;
  const item = scope.variables.find(({ variable }) => root.kind === "variable" && variable === root.variable);
  if (!item?.isItem) return undefined;
  const among = gathered(subject, item.variable, item.source);
  const variable = { name: "other", type: itemOf(subject.type) };
  const other: Expression = { kind: "variable", ...span, variable, type: variable.type };
  const condition = operation(span, "equals", BOOLEAN, other, subject);
  const same: Expression = { kind: "where", ...span, type: among.type, variable, among, condition };
  return operation(span, "at-most", BOOLEAN, count(same), literal(span, "1", INTEGER));
}

function related(relation: Relation, span: Span, subject: Expression, parts: readonly Expression[]): Expression {
  const [first] = parts;
  if (relation === "positive" || relation === "negative")
    return operation(span, RELATIONS[relation][0], BOOLEAN, subject, literal(span, "0", INTEGER));
  if (relation === "contains" && subject.type.isMany) return operation(span, "one-of", BOOLEAN, first, subject);
  if (relation === "listed" && first.kind === "look-up")
    return operation(span, "present", BOOLEAN, { ...first, keys: [{ column: first.column, value: subject }] });
  return operation(span, RELATIONS[relation][0], BOOLEAN, subject, ...parts);
}

/** The last word of `is absent` or `is positive` may be a value of the domain too. */
function checkRival(p: Parser, end: number, like: ValueType): Partial<Notes> {
  const rival = domainValues(p, end - 1, like).find((value) => value.end === end)?.value;
  if (rival?.kind !== "literal") return {};
  const [way, exists] = [quoted(rival.value), p.language.relations.present.is.at(-1)];
  const text = `${p.quote(rival)} is both a keyword and an allowed value. For the value write ${way}, and to ask whether there is one, use "${exists}".`;
  return fault(rival, "ambiguous-phrase", text, [way], 0);
}

function comparisons(p: Parser, subject: Parse, scope: Scope, mood: Mood, relation: Relation): Parse[] {
  const [, subjectWant, offeredFor = subjectWant] = RELATIONS[relation];
  const { type } = subject.value;
  const fits = isUnknown(type) || subjectWant.accepts(type);
  if (!fits && (p.purpose === "complete" || offeredFor === NOTHING)) return [];
  const like = fits ? type : UNKNOWN;
  const isOfText = fits && (subjectWant === A_TEXT || (relation === "contains" && A_TEXT.accepts(type)));
  const isOrdering = subjectWant === ORDERED && like.primitive !== "text";
  const want = isOfText
    ? A_TEXT
    : relation === "oneOf"
      ? manyLike(like)
      : oneLike(isOrdering ? { primitive: like.primitive, isMany: false } : like);
  const part = (at: number): readonly Parse[] => {
    if (relation === "listed") return columns(p, at);
    const spelt = (start: number): Parse[] => alternatives(p, start, like, relation === "either");
    if (relation === "either") return spelt(at);
    return [...fitted(p, at, scope, want), ...(relation === "oneOf" ? [...spelt(at), ...bracketed(p, at, spelt)] : [])];
  };
  return p
    .form(
      subject.end,
      p.language.relations[relation][mood],
      part,
      offeredFor !== NOTHING && (isUnknown(type) || offeredFor.accepts(type)),
    )
    .map((form) => {
      const span = { from: subject.value.from, to: p.tokens[form.end - 1].to };
      const checked = fit(p, subject, relation === "listed" && fits ? oneLike(form.value[0].type) : subjectWant);
      const test =
        relation === "unique"
          ? uniqueness(span, checked.value, scope)
          : related(relation, span, checked.value, form.value);
      if (!test) {
        const text = `${p.quote(subject.value)} is only one value. A list can be unique, and so can a value of each item.`;
        const notes = isUnknown(type) ? {} : fault(subject.value, "type-mismatch", text);
        return parsed(literal(span, "", UNKNOWN), form.end, subject, notes);
      }
      const notes =
        relation === "matches"
          ? checkPattern(p, form.value[0])
          : form.value.length
            ? {}
            : checkRival(p, form.end, like);
      return parsed(
        isNegative(mood) === (relation === "absent") ? test : negated(test),
        form.end,
        checked,
        form,
        notes,
      );
    });
}

/** The attribute that a predicate names, whatever the mood. */
export function predicates(p: Parser, subject: Parse, mood: Mood, target?: Want["target"]): Parse[] {
  const { value: of, end: at } = subject;
  return p.lexicon.termsOf(of.type).flatMap((term) => {
    if (!term.predicate) return [];
    return p.language.predicate(term.predicate)[mood].flatMap((words) => {
      const keys = keysOf(words);
      const end = at + matching(p.tokens, at, keys);
      if (end < at + keys.length) {
        const { documentation, access } = term.attribute;
        if (!of.type.isMany && access !== (target ? "read-only" : "write-only"))
          p.expect(end, {
            at,
            options: () => [{ label: words, kind: "term", ...(documentation && { documentation }) }],
          });
        return [];
      }
      const type = typeOfTerm(p.vocabulary.model, term);
      const value: Expression = { kind: "attribute", from: of.from, to: p.tokens[end - 1].to, of, term, type };
      const form = isNegative(mood) ? "negated-predicate" : "predicate";
      const mention: Mention = {
        ...p.span(at, end),
        label: term.label,
        form,
        ...(mood.startsWith("must") && { isRequired: true }),
      };
      const one = fit(p, subject, { noun: "one", accepts: ({ isMany, className }) => !isMany && !!className });
      return [parsed(value, end, one, { mentions: [mention] }, checkAccess(p, value, target))];
    });
  });
}

/** `the customer has an address` */
function possessions(p: Parser, subject: Parse, mood: Mood): Parse[] {
  const { value: of } = subject;
  const terms = of.type.isMany ? [] : p.lexicon.termsOf(of.type);
  if (!terms.length) return [];
  const part = (at: number): Parse[] => {
    const readable = terms.filter((term) => allows(p, term, undefined));
    p.expect(at, { at, options: () => readable.map(({ label }) => ({ label: label.singular, kind: "term" })) });
    return heads(p, at).flatMap((head) =>
      unambiguous(
        p,
        entriesOf(p, of.type, head, false).map((entry) =>
          attributeOf(p, { from: of.from, to: p.tokens[head.end - 1].to }, head, entry, of, head.end),
        ),
      ),
    );
  };
  return p.form(subject.end, p.language.having[mood], part).map((form) => {
    const test = operation(form.value[0], "present", BOOLEAN, form.value[0]);
    return parsed(isNegative(mood) ? negated(test) : test, form.end, subject, form);
  });
}

const JOINERS = ["and", "or"] as const;

const BOUNDS = [
  ["andAtMost", "at-most"],
  ["andLess", "less"],
  ["andAtLeast", "at-least"],
  ["andMore", "more"],
] as const;

function secondBounds(p: Parser, first: Parse, scope: Scope): Parse[] {
  const { value } = first;
  if (value.kind !== "operation" || !BOUNDS.some(([, operator]) => operator === value.operator)) return [];
  const [subject] = value.operands;
  const want = oneLike({ primitive: subject.type.primitive, isMany: false });
  return JOINERS.flatMap((joiner) =>
    p.phrase(first.end, joiner, false).flatMap((start) =>
      BOUNDS.flatMap(([phrase, operator]) =>
        p
          .form(
            start,
            phrase,
            (at) => fitted(p, at, scope, want),
            p.purpose !== "read" && A_NUMBER.accepts(subject.type),
          )
          .map((form) => {
            const span = { from: value.from, to: form.value[0].to };
            return joined(joiner, first, {
              ...form,
              value: operation(span, operator, BOOLEAN, subject, form.value[0]),
            });
          }),
      ),
    ),
  );
}

/** `this line is not 'first'`: whether two names stand for one object. */
function identities(p: Parser, subject: Parse, scope: Scope, mood: Mood): Parse[] {
  const { value } = subject;
  if (value.kind !== "variable" || value.type.primitive || value.type.isMany) return [];
  const part = (at: number): Parse[] =>
    variables(p, at, scope).filter(({ value: { type } }) => !type.isMany && type.className === value.type.className);
  return p.form(subject.end, p.language.relations.equals[mood], part, false).map((form) => {
    const test = operation({ from: value.from, to: form.value[0].to }, "equals", BOOLEAN, value, form.value[0]);
    return parsed(isNegative(mood) ? negated(test) : test, form.end, subject, form);
  });
}

const OTHERS = (Object.keys(RELATIONS) as Relation[]).filter((relation) => relation !== "equals");

/** `equals` takes any value, so it comes last. But a domain's value such as `Above average` is no comparison. */
function relations(p: Parser, subject: Parse, scope: Scope, mood: Mood): Parse[] {
  const same = comparisons(p, subject, scope, mood, "equals");
  const values = subject.value.type.domain ? same.filter(({ cost }) => cost === subject.cost) : [];
  const others = OTHERS.flatMap((relation) => comparisons(p, subject, scope, mood, relation)).filter(
    ({ end, problems }) => problems.length > subject.problems.length || !values.some((value) => value.end === end),
  );
  return [...others, ...same];
}

function inMood(p: Parser, subject: Parse, scope: Scope, mood: Mood): Parse[] {
  const { value: owner } = subject;
  const hasLists = !owner.type.isMany && p.lexicon.termsOf(owner.type).some(({ attribute }) => isMany(attribute));
  return [
    ...predicates(p, subject, mood).map((parse) =>
      isNegative(mood) ? { ...parse, value: negated(parse.value) } : parse,
    ),
    ...possessions(p, subject, mood),
    ...greedy(p, hasLists ? existences(p, subject.end, scope, mood, owner) : []).map((test) =>
      parsed(test.value, test.end, subject, test),
    ),
    ...identities(p, subject, scope, mood),
    ...relations(p, subject, scope, mood).flatMap((first) => [first, ...secondBounds(p, first, scope)]),
  ];
}

/**
 * The subject with all that can follow it in these moods, and with more that is said of it after `and` or `or`. Its
 * quantifiers are still to be applied.
 */
export function statements(p: Parser, subject: Parse, scope: Scope, moods: readonly Mood[]): Parse[] {
  const inner = scope.after(subject);
  const said = (about: Parse): Parse[] => moods.flatMap((mood) => inMood(p, about, inner, mood));
  const hasVerb = (at: number): boolean =>
    [...Object.values(p.language.relations), p.language.having].some((all) =>
      moods.some((mood) => opening(p.tokens, at, all[mood])),
    );
  const first = said(subject);
  const longer = JOINERS.flatMap((joiner) => {
    const more = (left: Parse): Parse[] =>
      p
        .phrase(left.end, joiner, false)
        .filter(hasVerb)
        .flatMap((start) => said(parsed(subject.value, start)).map((right) => joined(joiner, left, right)));
    return p.chain(first.flatMap(more), more);
  });
  return [...first, ...longer];
}

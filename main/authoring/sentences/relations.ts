/** What can be said of a subject: comparisons, tests of text, and a boolean's predicate. */
import { compileRegex } from "../../engine/xpath/regex/regex.js";
import type { Span } from "../protocol.js";
import { allows, checkAccess, fit } from "./checks.js";
import { negated } from "./items.js";
import type { Mood, Relation } from "./language.js";
import { columns } from "./look-ups.js";
import { attributeOf, entriesOf, heads, unambiguous } from "./nouns.js";
import { type Notes, type Parse, type Parser, type Scope, fault, operation, parsed } from "./parser.js";
import type { Expression, Mention, Operator } from "./syntax.js";
import { keysOf, matching } from "./tokens.js";
import {
  ANYTHING,
  A_TEXT,
  A_VALUE,
  BOOLEAN,
  UNKNOWN,
  type Want,
  isUnknown,
  manyLike,
  oneLike,
  oneOf,
  typeOfTerm,
} from "./types.js";
import { fitted } from "./values.js";

const AMOUNT = oneOf("number", "date", "time", "duration");
const ORDERED: Want = { ...oneOf("number", "date", "time", "duration", "text"), noun: "a number or a date" };
const MOMENT = oneOf("date", "time");
const A_NUMBER = oneOf("number", "duration");
const CONTAINER: Want = {
  noun: "a text or a list of plain values",
  accepts: (type) => (type.isMany ? !!type.primitive : A_TEXT.accepts(type)),
};
const EMPTIABLE: Want = { noun: "a text or a list", accepts: (type) => type.isMany || A_TEXT.accepts(type) };

/** Its operator, what its subject must be, and for which subjects it is offered if not for all of those. */
const RELATIONS: Record<Relation, readonly [Operator, Want, Want?]> = {
  equals: ["equals", A_VALUE],
  more: ["more", ORDERED, A_NUMBER],
  less: ["less", ORDERED, A_NUMBER],
  atLeast: ["at-least", ORDERED, A_NUMBER],
  atMost: ["at-most", ORDERED, A_NUMBER],
  between: ["between", ORDERED, AMOUNT],
  after: ["more", MOMENT],
  before: ["less", MOMENT],
  onOrAfter: ["at-least", MOMENT],
  onOrBefore: ["at-most", MOMENT],
  oneOf: ["one-of", A_VALUE, oneOf("text", "number", "date")],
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

function related(relation: Relation, span: Span, subject: Expression, parts: readonly Expression[]): Expression {
  const [first] = parts;
  if (relation === "contains" && subject.type.isMany) return operation(span, "one-of", BOOLEAN, first, subject);
  if (relation === "listed" && first.kind === "look-up")
    return operation(span, "present", BOOLEAN, { ...first, keys: [{ column: first.column, value: subject }] });
  return operation(span, RELATIONS[relation][0], BOOLEAN, subject, ...parts);
}

function comparisons(p: Parser, subject: Parse, scope: Scope, mood: Mood, relation: Relation): Parse[] {
  const [, subjectWant, offeredFor = subjectWant] = RELATIONS[relation];
  const { type } = subject.value;
  const fits = isUnknown(type) || subjectWant.accepts(type);
  if (!fits && p.purpose === "complete") return [];
  const like = fits ? type : UNKNOWN;
  const isOfText = fits && (subjectWant === A_TEXT || (relation === "contains" && A_TEXT.accepts(type)));
  const isOrdering = subjectWant === ORDERED && like.primitive !== "text";
  const want = isOfText
    ? A_TEXT
    : relation === "oneOf"
      ? manyLike(like)
      : oneLike(isOrdering ? { primitive: like.primitive, isMany: false } : like);
  const part = (at: number): readonly Parse[] => (relation === "listed" ? columns(p, at) : fitted(p, at, scope, want));
  return p
    .form(subject.end, p.language.relations[relation][mood], part, isUnknown(type) || offeredFor.accepts(type))
    .map((form) => {
      const span = { from: subject.value.from, to: p.tokens[form.end - 1].to };
      const checked = fit(p, subject, relation === "listed" && fits ? oneLike(form.value[0].type) : subjectWant);
      const test = related(relation, span, checked.value, form.value);
      const notes = relation === "matches" ? checkPattern(p, form.value[0]) : {};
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
  return BOUNDS.flatMap(([phrase, operator]) =>
    p
      .form(first.end, phrase, (at) => fitted(p, at, scope, want), false)
      .map((form) => {
        const span = { from: value.from, to: form.value[0].to };
        const second = operation(span, operator, BOOLEAN, subject, form.value[0]);
        return parsed(operation(span, "and", BOOLEAN, value, second), form.end, first, form);
      }),
  );
}

/** `is null` and `is empty` go before a domain's value of that name, which can be written in quotes. */
const EQUALS_LAST = (Object.keys(RELATIONS) as Relation[]).sort(
  (a, b) => Number(a === "equals") - Number(b === "equals"),
);

/** The subject with all that can follow it in this mood. Its quantifiers are still to be applied. */
export function statements(p: Parser, subject: Parse, scope: Scope, mood: Mood): Parse[] {
  const inner = scope.after(subject);
  return [
    ...predicates(p, subject, mood).map((parse) =>
      isNegative(mood) ? { ...parse, value: negated(parse.value) } : parse,
    ),
    ...possessions(p, subject, mood),
    ...EQUALS_LAST.flatMap((relation) => comparisons(p, subject, inner, mood, relation)).flatMap((first) => [
      first,
      ...secondBounds(p, first, inner),
    ]),
  ];
}

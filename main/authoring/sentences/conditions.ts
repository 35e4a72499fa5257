/** Conditions. From the tightest: one statement or `not`, `and`, `or`, and then either of those after a comma. */
import type { Span } from "../protocol.js";
import { fitAll } from "./checks.js";
import { governed, items, itemsOf, negated } from "./items.js";
import type { Count, Mood } from "./language.js";
import { type Parse, type Parser, type Scope, fault, literal, operation, parsed } from "./parser.js";
import { isNegative, statements } from "./relations.js";
import type { Expression, Operator } from "./syntax.js";
import { indentOf } from "./tokens.js";
import { ANYTHING, A_NUMBER, BOOLEAN, INTEGER, isUnknown } from "./types.js";
import { bracketed, expression, primary } from "./values.js";

/** How the number of items compares, and with what if the phrase does not say. */
const COUNTS: Record<Count, readonly [Operator, string?]> = {
  some: ["more", "0"],
  none: ["equals", "0"],
  one: ["equals", "1"],
  atMostOne: ["at-most", "1"],
  exactly: ["equals"],
  atLeast: ["at-least"],
  atMost: ["at-most"],
  more: ["more"],
  less: ["less"],
};

export const closed = (parse: Parse): Parse => ({
  ...parse,
  value: governed(parse.value, parse.quantifiers),
  quantifiers: [],
});

function counted(count: Count, span: Span, [among, number]: readonly Expression[]): Expression {
  if (among.kind === "where" && (count === "some" || count === "none")) {
    const some: Expression = { ...among, ...span, kind: "some", type: BOOLEAN };
    return count === "some" ? some : negated(some);
  }
  const [operator, fixed = ""] = COUNTS[count];
  return operation(
    span,
    operator,
    BOOLEAN,
    operation(among, "count", INTEGER, among),
    number ?? literal(span, fixed, INTEGER),
  );
}

/** `there is at least one line in …`, or after its `owner`, `has at least one line`. */
export function existences(p: Parser, at: number, scope: Scope, mood: Mood, owner?: Expression): Parse[] {
  const part = (start: number, index: number): Parse[] => {
    if (index === 0)
      return owner
        ? itemsOf(p, start, owner, scope)
        : items(p, start, scope).map((all) => ({ ...all, value: all.value.among }));
    const token = p.tokens[start];
    return !token || (token.kind === "word" && !p.language.numerals.includes(token.key))
      ? []
      : fitAll(p, primary(p, start, scope, A_NUMBER), A_NUMBER);
  };
  const table = owner ? p.language.holdings : p.language.counts;
  return (Object.keys(COUNTS) as Count[]).flatMap((count) =>
    p.form(at, table[count][mood], part, !isNegative(mood) && p.lexicon.hasLists).map((form) => {
      const span = p.span(at, form.end);
      const test = counted(count, { ...span, from: owner?.from ?? span.from }, form.value);
      return { ...form, value: isNegative(mood) ? negated(test) : test };
    }),
  );
}

export function joined(operator: "and" | "or", left: Parse, right: Parse): Parse {
  const span = { from: left.value.from, to: right.value.to };
  return parsed(operation(span, operator, BOOLEAN, left.value, right.value), right.end, left, right);
}

const BULLETS = ["-", "*", "•"];

/** Where bullets start their lines, those of one list are in one column. */
function bulleted(p: Parser, at: number, scope: Scope, operator: "and" | "or"): Parse[] {
  const bullet = p.tokens[at];
  if (!BULLETS.some((sign, index) => p.sign(at, sign, index === 0).length)) return [];
  const indent = indentOf(p.text, bullet);
  return p.chain(condition(p, at + 1, scope), (left) =>
    [left.end, ...p.sign(left.end, ",", false)].flatMap((next) => {
      if (!p.sign(next, bullet.key).length) return [];
      const own = indentOf(p.text, p.tokens[next]);
      if (indent !== undefined && own !== undefined && own < indent) return [];
      const notes = { cost: own === indent && next === left.end ? 0 : 0.001 };
      return condition(p, next + 1, scope).map((right) =>
        joined(operator, left, parsed(right.value, right.end, right, notes)),
      );
    }),
  );
}

function groups(p: Parser, at: number, scope: Scope): Parse[] {
  return (["allOf", "anyOf", "noneOf"] as const).flatMap((phrase) =>
    p.phrase(at, phrase).flatMap((start) =>
      bulleted(p, start, scope, phrase === "allOf" ? "and" : "or").map((list) => {
        const span = p.span(at, list.end);
        return { ...list, value: phrase === "noneOf" ? negated(list.value, span) : { ...list.value, ...span } };
      }),
    ),
  );
}

/** `for each line of the invoice, …` */
function overItems(p: Parser, at: number, scope: Scope): Parse[] {
  return (["forEach", "forSome"] as const).flatMap((phrase) =>
    p.phrase(at, phrase, p.lexicon.hasLists).flatMap((start) =>
      items(p, start, scope).flatMap((all) =>
        [...p.sign(all.end, ","), ...p.sign(all.end, ":", false)].flatMap((next) =>
          condition(p, next, scope.after(all).with(all.value.named)).map((test) => {
            const span = p.span(at, test.end);
            const kind = phrase === "forEach" ? "each" : "some";
            return parsed({ ...test.value, ...span }, test.end, all, test, {
              quantifiers: [{ ...span, ...all.value, kind }],
            });
          }),
        ),
      ),
    ),
  );
}

export const isCondition = ({ value: { type } }: Parse): boolean => type.primitive === "boolean" && !type.isMany;

function truth(p: Parser, parse: Parse): Parse {
  const { value } = parse;
  if (isUnknown(value.type) || isCondition(parse)) return parse;
  const text = `${p.quote(value)} is ${p.lexicon.describe(value.type)}, not a condition. Say what must hold for it.`;
  const way = `${p.source(value)} ${p.language.relations.present.is[0]}`;
  return parsed(value, parse.end, parse, fault(value, "type-mismatch", text, [way], 6));
}

/**
 * A condition on items takes every `and` and `or` that it can. To go on from its shorter readings too would read the
 * rest once with the item and once without, which doubles the work for each such condition.
 */
export function greedy(p: Parser, parses: readonly Parse[]): Parse[] {
  const isJoined = (end: number): boolean => p.phrase(end, "and", false).length + p.phrase(end, "or", false).length > 0;
  return parses.filter(
    ({ end, cost }) => !isJoined(end) || !parses.some((other) => other.end > end && other.cost <= cost),
  );
}

function simple(p: Parser, at: number, scope: Scope): readonly Parse[] {
  return p.rule("simple", at, scope, undefined, () => {
    const inner = (start: number): readonly Parse[] => simple(p, start, scope);
    const subjects = expression(p, at, scope, ANYTHING);
    return [
      ...subjects.flatMap((subject) => statements(p, subject, scope, ["is", "isNot"])),
      ...p.form(at, "not", inner).map((form) => ({ ...form, value: negated(form.value[0], p.span(at, form.end)) })),
      ...p.form(at, "indeed", inner, false).map((form) => ({ ...form, value: form.value[0] })),
      ...groups(p, at, scope),
      ...greedy(p, [...existences(p, at, scope, "is"), ...overItems(p, at, scope)]),
      ...bracketed(p, at, (start) => condition(p, start, scope)),
      ...subjects.map((subject) => truth(p, subject)),
    ].map(closed);
  });
}

function series(p: Parser, at: number, operator: "and" | "or", operand: (start: number) => readonly Parse[]): Parse[] {
  return p.chain(operand(at), (left) =>
    p
      .phrase(left.end, operator, isCondition(left))
      .flatMap((start) => operand(start).map((right) => joined(operator, left, right))),
  );
}

export function condition(p: Parser, at: number, scope: Scope): readonly Parse[] {
  const conjunction = (start: number): readonly Parse[] =>
    p.rule("and", start, scope, undefined, () => series(p, start, "and", (next) => simple(p, next, scope)));
  return p.rule("or", at, scope, undefined, () => series(p, at, "or", conjunction));
}

/** The whole of an `if`, where `a or b, and c` is `(a or b) and c`. */
export function wholeCondition(p: Parser, at: number, scope: Scope): readonly Parse[] {
  return p.chain(condition(p, at, scope), (left) =>
    p
      .sign(left.end, ",", false)
      .flatMap((next) =>
        (["and", "or"] as const).flatMap((operator) =>
          p
            .phrase(next, operator)
            .flatMap((start) => condition(p, start, scope).map((right) => joined(operator, left, right))),
        ),
      ),
  );
}

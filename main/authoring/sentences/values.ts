/** Values and arithmetic. From the tightest: a phrase, a unit or a sign, `*` and `/`, `+` and `-`, rounding. */
import { didYouMean, fit, fitAll } from "./checks.js";
import { items, quantified, spread, withWhere } from "./items.js";
import type { Phrase } from "./language.js";
import { domainOptions, domainValues, lists, literals } from "./literals.js";
import { lookUps } from "./look-ups.js";
import { attributes, nounOptions, parameters, possessives, unambiguous, variables } from "./nouns.js";
import { type Parse, type Parser, type Part, type Scope, fault, literal, operation, parsed } from "./parser.js";
import type { Expression, Operator, ValueType } from "./syntax.js";
import {
  ANYTHING,
  A_DATE,
  A_LIST,
  A_NUMBER,
  A_TEXT,
  A_VALUE,
  DATE,
  DECIMAL,
  INTEGER,
  PRINTABLE,
  TEXT,
  UNKNOWN,
  type Want,
  familyOf,
  isUnknown,
  manyOf,
  oneLike,
  oneOf,
  single,
} from "./types.js";

const DURATION = single("duration");
const NUMBERS = manyOf("number");
const ORDERED = manyOf("number", "date", "time");

/** The phrase, its operator, what its parts must be, and its type if that is not the type of its part. */
const FUNCTIONS: readonly (readonly [Phrase, Operator, Want, ValueType?])[] = [
  ["count", "count", A_LIST, INTEGER],
  ["sum", "sum", NUMBERS],
  ["least", "least", ORDERED],
  ["greatest", "greatest", ORDERED],
  ["average", "average", NUMBERS, DECIMAL],
  ["absolute", "absolute", A_NUMBER],
  ["length", "length", A_TEXT, INTEGER],
  ["today", "today", ANYTHING, DATE],
  ["now", "now", ANYTHING, single("dateTime")],
  ["dayOf", "day-of", A_DATE, INTEGER],
  ["monthOf", "month-of", A_DATE, INTEGER],
  ["yearOf", "year-of", A_DATE, INTEGER],
  ["daysBetween", "days-between", A_DATE, INTEGER],
  ["yearsBetween", "years-between", A_DATE, INTEGER],
];

const plainType = ({ primitive }: ValueType): ValueType => (primitive ? single(primitive) : UNKNOWN);

const amongItems = (p: Parser, at: number, scope: Scope): Parse[] =>
  items(p, at, scope).map((all) => ({ ...all, value: all.value.among }));

/** `the price of each line of the order * the quantity of the line`, where the total is not of the prices alone. */
const productsOfItems = (p: Parser, at: number, scope: Scope, want: Want): Parse[] =>
  product(p, at, scope, want)
    .filter(({ value, quantifiers }) => value.kind === "operation" && quantifiers.length)
    .map((parse) => spread({ ...parse, cost: parse.cost + 0.01 }));

const PAIRS = [
  ["sumOfTwo", "sum", A_NUMBER],
  ["lesser", "least", oneOf("number", "date", "time")],
  ["greater", "greatest", oneOf("number", "date", "time")],
] as const;

/** `the minimum of 50 and …`, which takes all the arithmetic that follows. */
function pairs(p: Parser, at: number, scope: Scope): Parse[] {
  return PAIRS.flatMap(([phrase, operator, want]) => {
    const part: Part = (start, index, { value: [first] }) => {
      if (index === 1) return fitted(p, start, scope, oneLike(plainType(first.type)));
      const hasSecond = p.tokens.some((_, next) => next > start && p.phrase(next, "and", false).length);
      return hasSecond ? fitted(p, start, scope, want).filter((it) => !it.cost && !it.quantifiers.length) : [];
    };
    const forms = p.best(p.form(at, phrase, part, false));
    return forms
      .filter(({ end, cost }) => !forms.some((other) => other.end > end && other.cost <= cost))
      .map((form) => {
        const [a, b] = form.value;
        const type =
          a.type.primitive === b.type.primitive ? plainType(a.type) : A_NUMBER.accepts(a.type) ? DECIMAL : DATE;
        return { ...form, value: operation(p.span(at, form.end), operator, type, a, b) };
      });
  });
}

function functions(p: Parser, at: number, scope: Scope, want: Want): Parse[] {
  return FUNCTIONS.flatMap(([phrase, operator, partWant, type]) => {
    const gives = type ? [type] : partWant === ORDERED ? [DECIMAL, DATE] : [DECIMAL];
    const part = (start: number): Parse[] => {
      const found = primary(p, start, scope, partWant).map((it) =>
        [A_LIST, NUMBERS, ORDERED].includes(partWant) ? spread(it) : it,
      );
      const more =
        operator === "count"
          ? amongItems(p, start, scope)
          : [NUMBERS, ORDERED].includes(partWant)
            ? productsOfItems(p, start, scope, partWant)
            : [];
      return fitAll(p, [...found, ...more], partWant);
    };
    const isOffered = !want.target && gives.some(want.accepts);
    if (!isOffered && p.purpose === "complete") return [];
    return p.best(p.form(at, phrase, part, isOffered)).map((call) => {
      const result = call.problems.length ? UNKNOWN : (type ?? plainType(call.value[0].type));
      return { ...call, value: operation(p.span(at, call.end), operator, result, ...call.value) };
    });
  });
}

export function bracketed(p: Parser, at: number, inner: (start: number) => readonly Parse[]): Parse[] {
  return p
    .sign(at, "(", false)
    .flatMap((start) =>
      inner(start).flatMap((parse) =>
        p.sign(parse.end, ")").map((end) => ({ ...parse, end, value: { ...parse.value, ...p.span(at, end) } })),
      ),
    );
}

export function primary(p: Parser, at: number, scope: Scope, want: Want): readonly Parse[] {
  return p.rule("primary", at, scope, want, () => {
    const reached = p.purpose === "read" ? p.pastArticle(at)[0] : at;
    p.expect(reached, { at, want, options: () => [...domainOptions(p, want), ...nounOptions(p, scope, want)] });
    const [own, given] = [variables(p, at, scope), parameters(p, at)];
    const named = [
      ...own,
      ...unambiguous(p, [...given, ...attributes(p, at, scope, want), ...functions(p, at, scope, want)]),
      ...unambiguous(p, possessives(p, at, [...own, ...given], scope, want)),
      ...pairs(p, at, scope),
      ...bracketed(p, at, (start) => expression(p, start, scope, { ...want, isUnfiltered: false })),
    ];
    return [
      ...domainValues(p, at, want.like),
      ...literals(p, at, want),
      ...(want.isUnfiltered ? [] : p.best(named).flatMap((list) => withWhere(p, list, scope))),
      ...named,
      ...lists(p, at, scope, want),
      ...lookUps(p, at, scope),
      ...quantified(p, at, scope, want),
      ...p.phrase(at, "all", false).flatMap((start) => amongItems(p, start, scope)),
    ];
  });
}

const isNumber = ({ value }: Parse): boolean => A_NUMBER.accepts(value.type);
const A_WHOLE_NUMBER: Want = {
  noun: "a whole number",
  accepts: (type) => !type.isMany && type.primitive === "integer",
};

function withUnit(p: Parser, at: number, number: Parse, scope: Scope, want: Want): Parse[] {
  const durations = (["days", "weeks", "months", "years"] as const).flatMap((unit) =>
    p.phrase(number.end, unit, isNumber(number) && want !== ANYTHING && want.accepts(DURATION)).map((end) => {
      const span = p.span(at, end);
      const count = fit(p, number, number.value.kind === "literal" ? A_WHOLE_NUMBER : A_NUMBER);
      const amount =
        unit === "weeks"
          ? operation(span, "multiply", count.value.type, count.value, literal(span, "7", INTEGER))
          : count.value;
      return parsed(operation(span, unit === "weeks" ? "days" : unit, DURATION, amount), end, count);
    }),
  );
  const shares = p.phrase(number.end, "percent", false).flatMap((end) => {
    const span = p.span(at, end);
    const share = parsed(
      operation(span, "divide", DECIMAL, number.value, literal(span, "100", INTEGER)),
      end,
      fit(p, number, A_NUMBER),
    );
    const wholes = p.phrase(end, "of").flatMap((start) => fitAll(p, primary(p, start, scope, A_NUMBER), A_NUMBER));
    return [
      share,
      ...wholes.map((whole) =>
        parsed(
          operation(p.span(at, whole.end), "multiply", DECIMAL, share.value, whole.value),
          whole.end,
          share,
          whole,
        ),
      ),
    ];
  });
  const cases = (["inUpperCase", "inLowerCase"] as const).flatMap((phrase) =>
    p
      .phrase(number.end, phrase, A_TEXT.accepts(number.value.type) && number.value.kind !== "literal")
      .map((end) =>
        parsed(
          operation(p.span(at, end), phrase === "inUpperCase" ? "upper-case" : "lower-case", TEXT, number.value),
          end,
          fit(p, number, A_TEXT),
        ),
      ),
  );
  return [...durations, ...shares, ...cases];
}

function factor(p: Parser, at: number, scope: Scope, want: Want): readonly Parse[] {
  return p.rule("factor", at, scope, want, () => {
    const negatives = p.sign(at, "-", false).flatMap((start) =>
      fitAll(p, primary(p, start, scope, A_NUMBER), A_NUMBER).map((inner) => {
        const [span, { value }] = [p.span(at, inner.end), inner];
        const isPlain = value.kind === "literal" && /^\d/.test(value.value);
        return {
          ...inner,
          value: isPlain
            ? literal(span, `-${value.value}`, value.type)
            : operation(span, "negate", plainType(value.type), value),
        };
      }),
    );
    return [...primary(p, at, scope, want), ...negatives].flatMap((parse) => [
      parse,
      ...withUnit(p, at, parse, scope, want),
    ]);
  });
}

function arithmetic(operator: Operator, left: Parse, right: Parse): Parse {
  const [a, b] = [left.value, right.value];
  const span = { from: a.from, to: b.to };
  const typeOf = (): ValueType => {
    if (left.problems.length || right.problems.length) return UNKNOWN;
    if (operator === "join") return TEXT;
    if (familyOf(a.type) === "date") return plainType(a.type);
    return operator !== "divide" && a.type.primitive === "integer" && b.type.primitive === "integer"
      ? INTEGER
      : DECIMAL;
  };
  return parsed(operation(span, operator, typeOf(), a, b), right.end, left, right);
}

function product(p: Parser, at: number, scope: Scope, want: Want): readonly Parse[] {
  return p.rule("product", at, scope, want, () =>
    p.chain(factor(p, at, scope, want), (left) =>
      (["times", "dividedBy"] as const).flatMap((phrase) =>
        p
          .phrase(left.end, phrase, isNumber(left))
          .flatMap((start) =>
            fitAll(p, factor(p, start, scope.after(left), A_NUMBER), A_NUMBER).map((right) =>
              arithmetic(phrase === "times" ? "multiply" : "divide", fit(p, left, A_NUMBER), right),
            ),
          ),
      ),
    ),
  );
}

const A_DURATION: Want = { ...oneOf("duration"), noun: "a length of time, such as 30 days," };
/** A number leads to one, with its unit. */
const TOWARD_A_DURATION = oneOf("duration", "number");

function added(p: Parser, left: Parse, scope: Scope, phrase: "plus" | "minus"): Parse[] {
  const { type } = left.value;
  const family = type.isMany ? undefined : familyOf(type);
  const operator = phrase === "plus" ? "add" : "subtract";
  const isOffered = family === "number" || family === "date" || (family === "text" && phrase === "plus");
  const rightWant = family === "date" ? TOWARD_A_DURATION : family === "number" ? A_NUMBER : A_VALUE;
  return p.phrase(left.end, phrase, isOffered).flatMap((start) =>
    product(p, start, scope.after(left), rightWant).map((right) => {
      const isText = [type, right.value.type].some(A_TEXT.accepts);
      if (phrase === "plus" && isText) return arithmetic("join", fit(p, left, PRINTABLE), fit(p, right, PRINTABLE));
      if (family === "date" && phrase === "minus" && A_DATE.accepts(right.value.type)) {
        const span = { from: left.value.from, to: right.value.to };
        const way = p.say("daysBetween", p.source(right.value), p.source(left.value));
        const text = `One date cannot be taken from another.${didYouMean([way])}`;
        return parsed(literal(span, "", UNKNOWN), right.end, left, right, fault(span, "type-mismatch", text, [way]));
      }
      if (family === "date") return arithmetic(operator, left, fit(p, right, A_DURATION));
      return arithmetic(operator, fit(p, left, A_NUMBER), isUnknown(type) ? right : fit(p, right, A_NUMBER));
    }),
  );
}

function rounded(p: Parser, number: Parse, scope: Scope): Parse[] {
  const places = (start: number): Parse[] => fitAll(p, factor(p, start, scope, A_WHOLE_NUMBER), A_WHOLE_NUMBER);
  const isOffered = isNumber(number) && number.value.type.primitive === "decimal";
  return p.form(number.end, "rounded", places, isOffered).map((form) => {
    const span = { from: number.value.from, to: p.tokens[form.end - 1].to };
    const digits: Expression = form.value[0] ?? literal(span, "0", INTEGER);
    const type = digits.kind === "literal" && digits.value === "0" ? INTEGER : DECIMAL;
    return parsed(operation(span, "round", type, number.value, digits), form.end, fit(p, number, A_NUMBER), form);
  });
}

/** `want` guides the reading. It is for the caller to `fit` the result. */
export function expression(p: Parser, at: number, scope: Scope, want: Want): readonly Parse[] {
  return p.rule("expression", at, scope, want, () =>
    p.chain(product(p, at, scope, want), (left) => [
      ...added(p, left, scope, "plus"),
      ...added(p, left, scope, "minus"),
      ...rounded(p, left, scope),
    ]),
  );
}

export const fitted = (p: Parser, at: number, scope: Scope, want: Want): Parse[] =>
  fitAll(p, expression(p, at, scope, want), want);

/** Values that are written out: numbers, texts, dates, lists, and the values of a domain. */
import { didYouMean, fitAll, listed, quoted, valuesOf } from "./checks.js";
import { datesMeant, momentOf } from "./moments.js";
import { type Option, type Parse, type Parser, type Scope, fault, literal, parsed } from "./parser.js";
import type { Expression, ValueType } from "./syntax.js";
import { matching } from "./tokens.js";
import { A_VALUE, BOOLEAN, DECIMAL, INTEGER, TEXT, UNKNOWN, type Want, familyOf, oneLike } from "./types.js";
import { expression } from "./values.js";

export function literals(p: Parser, at: number, want: Want): Parse[] {
  const truths = (["true", "false"] as const).flatMap((truth) =>
    p
      .phrase(at, truth, want.like?.primitive === "boolean")
      .map((end) => parsed(literal(p.span(at, end), truth, BOOLEAN), end)),
  );
  const token = p.tokens[at];
  if (p.isGap(at)) return [parsed(literal(token, "", UNKNOWN), at + 1)];
  if (token?.kind === "text") return [parsed(literal(token, token.value, TEXT), at + 1)];
  if (token?.kind === "number")
    return [parsed(literal(token, token.value, token.value.includes(".") ? DECIMAL : INTEGER), at + 1)];
  const numeral = p.language.numerals.indexOf(token?.key);
  if (numeral >= 0 && want.accepts(INTEGER)) return [parsed(literal(token, String(numeral), INTEGER), at + 1)];
  if (token?.kind !== "moment") return truths;
  const moment = momentOf(token.value);
  if (moment) return [parsed(literal(token, moment.value, moment.type), at + 1)];
  const meant = datesMeant(token.value);
  const text = `${p.quote(token)} is not a date or a time. Write a date as 2030-12-31, and a time as 23:59.${didYouMean(meant)}`;
  return [parsed(literal(token, "", UNKNOWN), at + 1, fault(token, "bad-date", text, meant))];
}

/** By its label, or else by its name in the model. */
export function domainValues(p: Parser, at: number, like: ValueType | undefined): Parse[] {
  const token = p.tokens[at];
  if (!like?.domain || !token || token.kind === "text") return [];
  const found = valuesOf(p, like).flatMap(({ value, label }) =>
    [label.singular, value.name].flatMap((words, index) => {
      const key = p.lexicon.keyOf(words);
      const keys = key.split(" ");
      const isQuoted = token.kind === "name" && p.lexicon.keyOf(token.value) === key;
      if (!isQuoted && matching(p.tokens, at, keys) < keys.length) return [];
      const end = isQuoted ? at + 1 : at + keys.length;
      const span = isQuoted ? { from: token.from + 1, to: token.to - 1 } : p.span(at, end);
      const mentions = index ? [] : [{ ...span, label, form: "singular" as const }];
      const parse = parsed(literal(p.span(at, end), value.name, like), end, { mentions });
      return [{ parse, name: value.name, isExact: p.source(span) === words }];
    }),
  );
  return found.map(({ parse }) => {
    const same = found.filter((other) => other.parse.end === parse.end);
    const likeliest = same.some(({ isExact }) => isExact) ? same.filter(({ isExact }) => isExact) : same;
    const ways = [...new Set(likeliest.map(({ name }) => quoted(name)))];
    if (ways.length === 1) return same.find(({ name }) => name === likeliest[0].name)?.parse ?? parse;
    const text = `${p.quote(parse.value)} has ${ways.length} meanings. Write ${listed(ways)}.`;
    return parsed(parse.value, parse.end, fault(parse.value, "ambiguous-phrase", text, ways, 1));
  });
}

export function domainOptions(p: Parser, { like, accepts }: Want): Option[] {
  if (!like || !accepts(like)) return [];
  return valuesOf(p, like).map(({ value: { name, documentation }, label }) => ({
    label: /^[\p{L}\d][\p{L}\d _-]*$/u.test(label.singular) ? label.singular : quoted(name),
    kind: "value",
    detail: quoted(name),
    ...(documentation && { documentation }),
  }));
}

export function lists(p: Parser, at: number, scope: Scope, want: Want): Parse[] {
  const isOffered = !!want.like && want.accepts({ ...want.like, isMany: true });
  const item = (start: number, before: Parse<readonly Expression[]>): Parse<readonly Expression[]>[] => {
    const like = want.like ?? before.value[0]?.type;
    const itemWant = like ? oneLike(like) : A_VALUE;
    const found = fitAll(p, expression(p, start, scope, itemWant), itemWant);
    return found.map((next) => parsed([...before.value, next.value], next.end, before, next));
  };
  return p.sign(at, "{", isOffered).flatMap((start) =>
    p
      .chain(item(start, parsed([], start)), (before) => p.sign(before.end, ",").flatMap((next) => item(next, before)))
      .flatMap((all) =>
        p.sign(all.end, "}").map((end) => {
          const [{ type: first }] = all.value;
          const isMixed = familyOf(first) === "number" && all.value.some(({ type }) => type.primitive === "decimal");
          const type = { ...(all.problems.length ? UNKNOWN : isMixed ? DECIMAL : first), isMany: true };
          return parsed<Expression>({ kind: "list", ...p.span(at, end), items: all.value, type }, end, all);
        }),
      ),
  );
}

/** `Gold, Silver or Bronze`: two or more values without braces. With `needsOr`, the last one follows `or`. */
export function alternatives(p: Parser, at: number, like: ValueType, needsOr: boolean): Parse[] {
  if (!like.primitive || like.primitive === "boolean") return [];
  const want = oneLike(like);
  const item = (start: number, before: Parse<readonly Expression[]>): Parse<readonly Expression[]>[] =>
    fitAll(p, [...domainValues(p, start, want.like), ...literals(p, start, want)], want)
      // In `1,000` the comma could part items too.
      .filter(({ value }) => familyOf(like) !== "number" || !p.source(value).includes(","))
      .map((next) => parsed([...before.value, next.value], next.end, before, next));
  const runs = p.chain(item(at, parsed([], at)), (before) =>
    p.sign(before.end, ",", false).flatMap((start) => item(start, before)),
  );
  const closed = runs.flatMap((run) =>
    [run.end, ...p.sign(run.end, ",", false)]
      .flatMap((end) => p.phrase(end, "or", false))
      .flatMap((start) => item(start, run)),
  );
  const longer = p.chain(closed, (before) => p.phrase(before.end, "or", false).flatMap((start) => item(start, before)));
  return [...longer, ...(needsOr ? [] : runs.filter(({ value }) => value.length > 1))].map((all) => ({
    ...all,
    value: { kind: "list", ...p.span(at, all.end), items: all.value, type: { ...like, isMany: true } },
  }));
}

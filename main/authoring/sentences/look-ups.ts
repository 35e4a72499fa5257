/** `the rate in "rates.csv" where the country is …` */
import type { Span } from "../protocol.js";
import type { LookUpTable } from "../vocabulary/vocabulary.js";
import { didYouMean, fitAll, listed, nearTo, quoted } from "./checks.js";
import { type Notes, type Parse, type Parser, type Scope, fault, parsed } from "./parser.js";
import type { Expression, ValueType } from "./syntax.js";
import { UNKNOWN, oneLike, single } from "./types.js";
import { expression } from "./values.js";

type LookUp = Extract<Expression, { kind: "look-up" }>;

const MOST_WORDS = 6;
const NO_TABLE: LookUpTable = { format: "csv", columns: [] };

/** `vat_rate`, `vatRate` and `VAT rate` are one name. */
const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

function columnNames(p: Parser, at: number): (Span & { name: string; end: number })[] {
  return p.pastArticle(at).flatMap((start) => {
    const token = p.tokens[start];
    if (token?.kind === "text" || token?.kind === "name")
      return [{ ...p.span(start, start + 1), name: token.value, end: start + 1 }];
    const names = [];
    for (let end = start + 1; end <= start + MOST_WORDS; end++) {
      const next = p.tokens[end - 1];
      if (next?.kind !== "word" && (end === start + 1 || (next?.kind !== "number" && next?.key !== "-"))) break;
      names.push({ ...p.span(start, end), name: p.source(p.span(start, end)), end });
    }
    return names;
  });
}

function columnOf(
  table: LookUpTable,
  href: string,
  said: Span & { name: string },
): { name: string; type: ValueType; notes: Partial<Notes> } {
  const { columns } = table;
  const column =
    columns.find(({ name }) => name === said.name) ??
    columns.find(({ name }) => squeezed(name) === squeezed(said.name));
  if (column) return { name: column.name, type: single(column.type), notes: {} };
  const names = columns.map(({ name }) => name);
  const near = nearTo(said.name, names);
  const text = `"${href}" has no column "${said.name}".${didYouMean(near) || ` Choose ${listed(names.map(quoted))}.`}`;
  const cost = 4 + said.name.split(" ").length;
  const notes =
    table === NO_TABLE ? { cost } : fault(said, "unknown-column", text, (near.length ? near : names).map(quoted), cost);
  return { name: said.name, type: UNKNOWN, notes };
}

/** A column of a table, as a look-up that has no keys yet. */
export function columns(p: Parser, at: number): Parse<LookUp>[] {
  const found = columnNames(p, at).flatMap((said) =>
    p.phrase(said.end, "inTable", false).flatMap((fileAt) => {
      const file = p.tokens[fileAt];
      if (file?.kind !== "text" || !/\.\w+$/.test(file.value)) return [];
      let [table, notes] = [NO_TABLE, {}];
      try {
        table = p.vocabulary.lookUpTable(file.value);
      } catch (error) {
        notes = fault(file, "bad-table", error instanceof Error ? error.message : String(error));
      }
      const { name, type, notes: more } = columnOf(table, file.value, said);
      const value: LookUp = {
        kind: "look-up",
        ...p.span(at, fileAt + 1),
        href: file.value,
        table,
        column: name,
        keys: [],
        type,
      };
      return [parsed(value, fileAt + 1, notes, more)];
    }),
  );
  return p.best(found);
}

function withKey(p: Parser, at: number, scope: Scope, before: Parse<LookUp>): Parse<LookUp>[] {
  const { table, href, keys } = before.value;
  p.expect(at, {
    at,
    options: () =>
      table.columns
        .filter(({ name }) => !keys.some(({ column }) => column === name))
        .map(({ name, type }) => ({
          label: `${p.say("article")} ${/^\p{L}[\p{L}\d _]*$/u.test(name) ? name : quoted(name)} ${p.say("keyIs")}`,
          kind: "term",
          detail: p.lexicon.describe(single(type)),
        })),
  });
  return columnNames(p, at).flatMap((said) =>
    p.phrase(said.end, "keyIs", false).flatMap((valueAt) => {
      const { name, type, notes } = columnOf(table, href, said);
      const want = oneLike(type);
      return fitAll(p, expression(p, valueAt, scope, want), want).map((key) => {
        const value = { ...before.value, to: key.value.to, keys: [...keys, { column: name, value: key.value }] };
        return parsed(value, key.end, before, notes, key);
      });
    }),
  );
}

export function lookUps(p: Parser, at: number, scope: Scope): Parse[] {
  return columns(p, at).flatMap((column) =>
    p.chain(
      p.phrase(column.end, "where").flatMap((start) => withKey(p, start, scope, column)),
      (before) => p.phrase(before.end, "and").flatMap((start) => withKey(p, start, scope, before)),
    ),
  );
}

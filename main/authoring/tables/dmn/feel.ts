/** The part of FEEL that a table's cells can say: literals, and simple unary tests of them. */
import type { Primitive } from "../../model/model.js";
import { valueText } from "../cells.js";

/** The same thing in the notation of a cell, with the type of each literal in it. */
export interface Translation {
  readonly cell: string;
  readonly types: readonly Primitive[];
}

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const TOKEN = new RegExp(
  String.raw`\s+|//.*|/\*[^]*?\*/|(${STRING}|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?|date\s+and\s+time|[a-z]+|\.\.|[<>!]=|[^])`,
  "g",
);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "'": "'", "\\": "\\" };
const TEMPORAL: readonly (readonly [maker: string, type: Primitive, form: RegExp])[] = [
  ["date", "date", /^\d{4}-\d\d-\d\d$/],
  ["time", "time", /^\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?$/],
  ["date and time", "dateTime", /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?$/],
  ["duration", "duration", /^-?P[\dYMDTHS.]+$/],
];

/** FEEL keeps a backslash that starts no escape. */
const unquoted = (token: string): string =>
  token.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|U(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/g, (whole, escape: string) => {
    return escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? whole);
  });

const isString = (token = ""): boolean => token.length > 1 && token.startsWith('"');

/** Each method gives a cell's text, or nothing if the FEEL is of another kind. */
class Reader {
  private readonly tokens: readonly string[];
  private readonly types: Primitive[] = [];
  private at = 0;

  constructor(text: string) {
    this.tokens = [...text.matchAll(TOKEN)].flatMap(([, token]) => token ?? []);
  }

  whole(cell: string | undefined): Translation | undefined {
    return cell !== undefined && this.at === this.tokens.length ? { cell, types: this.types } : undefined;
  }

  tests(): string | undefined {
    if (this.tokens.length === 0 || (this.tokens.length === 1 && this.take("-"))) return "-";
    if (!this.take("not")) return this.list();
    const list = this.take("(") && this.list();
    return list && this.take(")") && `not(${list})`;
  }

  literal(): string | undefined {
    const sign = this.take("-") ?? "";
    const token = this.tokens.at(this.at++) ?? "";
    if (/^\.?\d/.test(token)) return this.typed("decimal", sign + token);
    if (sign) return undefined;
    if (isString(token)) return this.typed("text", valueText(unquoted(token), "text"));
    if (token === "true" || token === "false") return this.typed("boolean", token);
    const isBare = token === "@";
    const value = isBare || this.take("(") ? this.argument() : undefined;
    if (!value || !(isBare || this.take(")"))) return undefined;
    const name = token.replace(/\s+/g, " ");
    const [, type] = TEMPORAL.find(([maker, , form]) => (isBare || maker === name) && form.test(value)) ?? [];
    return type && this.typed(type, value);
  }

  /** A string, or the year, the month and the day of `date(2024, 1, 31)`. */
  private argument(): string | undefined {
    if (isString(this.tokens.at(this.at))) return unquoted(this.tokens[this.at++]);
    const numbers = /^(\d{4}) , (\d\d?) , (\d\d?)$/.exec(this.tokens.slice(this.at, (this.at += 5)).join(" "));
    return numbers
      ?.slice(1)
      .map((digits) => digits.padStart(2, "0"))
      .join("-");
  }

  private list(): string | undefined {
    const tests: string[] = [];
    do {
      const test = this.test();
      if (test === undefined) return undefined;
      tests.push(test);
    } while (this.take(","));
    return tests.join(", ");
  }

  private test(): string | undefined {
    const opener = this.take("[", "(", "]");
    if (opener) {
      const least = this.literal();
      const most = least && this.take("..") && this.literal();
      const closer = most && this.take("]", ")", "[");
      return closer && `${opener === "[" ? "[" : "("}${least}..${most}${closer === "]" ? "]" : ")"}`;
    }
    // `?` stands for the input.
    const isExplicit = this.take("?");
    const comparison = this.take("<", "<=", ">", ">=", "=", "!=") ?? (isExplicit ? undefined : "=");
    const value = comparison && ((comparison.match(/^!?=$/) && this.take("null")) ?? this.literal());
    return value && (comparison === "=" ? value : `${comparison} ${value}`);
  }

  private typed(type: Primitive, cell: string): string {
    this.types.push(type);
    return cell;
  }

  private take(...wanted: string[]): string | undefined {
    return wanted.includes(this.tokens[this.at]) ? this.tokens[this.at++] : undefined;
  }
}

export function unaryTests(text: string): Translation | undefined {
  const reader = new Reader(text);
  return reader.whole(reader.tests());
}

/** `null`, like the dash that some tools write for it, gives nothing on purpose. No text at all is an empty cell. */
export function literal(text: string): Translation | undefined {
  if (["", "null", "-"].includes(text.trim())) return { cell: text.trim() && "-", types: [] };
  const reader = new Reader(text);
  return reader.whole(reader.literal());
}

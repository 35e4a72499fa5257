/** Translates the regular expressions of XPath (XML Schema 1.1's, extended) to JavaScript's with the `u` flag. */
import { NAME_CHARS, NAME_START_CHARS } from "../../tree/names.js";
import { fail } from "../error.js";
import { blockRanges } from "./blocks.js";

export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** By group, the group around it. Group 0 is the whole match. */
  readonly parents: readonly number[];
}

/** The inside of a character class, or everything but that. */
interface CharSet {
  readonly ranges: string;
  readonly negated?: boolean;
}

const CLASS_ESCAPES: Readonly<Record<string, CharSet>> = {
  s: { ranges: " \\t\\n\\r" },
  S: { ranges: "\\0-\\x08\\x0B\\x0C\\x0E-\\x1F!-\\u{10FFFF}" },
  d: { ranges: "\\p{Nd}" },
  D: { ranges: "\\P{Nd}" },
  w: { ranges: "\\p{L}\\p{M}\\p{N}\\p{S}" },
  W: { ranges: "\\p{P}\\p{Z}\\p{C}" },
  i: { ranges: `:${NAME_START_CHARS}` },
  I: { ranges: `:${NAME_START_CHARS}`, negated: true },
  c: { ranges: `:${NAME_CHARS}` },
  C: { ranges: `:${NAME_CHARS}`, negated: true },
};
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const LAST_CASED = 0x1e943;

const codeOf = (char: string): number => char.codePointAt(0) ?? 0;
const literal = (char: string): string => (/\w/.test(char) ? char : `\\u{${codeOf(char).toString(16)}}`);
const classOf = ({ ranges, negated }: CharSet): string => `[${negated ? "^" : ""}${ranges}]`;

function caseVariants(first: string, last: string): string {
  let variants = "";
  for (let code = codeOf(first), end = Math.min(codeOf(last), LAST_CASED); code <= end; code++) {
    const char = String.fromCodePoint(code);
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      if (other !== char && other.length === char.length) variants += literal(other);
    }
  }
  return variants;
}

class Translator {
  readonly parents = [0];
  /** JavaScript's `i` would make `\p{Lu}` match small letters, so such a pattern gets both cases spelled out. */
  readonly spellsCases: boolean;
  private readonly chars: readonly string[];
  private readonly closed = new Set<number>();
  private at = 0;
  private classDepth = 0;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    this.chars = [...pattern];
    this.spellsCases = flags.includes("i") && /\\[pP]/.test(pattern) && !/\\[1-9]/.test(pattern);
  }

  translate(): string {
    const source = this.branches(0);
    return this.peek() === "" ? source : this.refuse('a ")" closes no group');
  }

  private refuse(reason: string): never {
    return fail("FORX0002", `The regular expression "${this.pattern}" is not valid: ${reason}.`);
  }

  /** Gives "" at the end. */
  private peek(): string {
    if (this.classDepth === 0 && this.flags.includes("x")) {
      while (/[ \t\n\r]/.test(this.chars[this.at] ?? "")) this.at++;
    }
    return this.chars[this.at] ?? "";
  }

  private next(): string {
    const char = this.peek();
    this.at++;
    return char;
  }

  private eat(char: string): boolean {
    const found = this.peek() === char;
    if (found) this.at++;
    return found;
  }

  private take(allowed: RegExp): string {
    let text = "";
    while (allowed.test(this.peek())) text += this.next();
    return text;
  }

  private branches(group: number): string {
    let source = "";
    while (this.peek() !== "" && this.peek() !== ")") {
      source += this.eat("|") ? "|" : this.atom(group) + this.quantifier();
    }
    return source;
  }

  private quantifier(): string {
    let quantifier: string;
    if (/[?*+]/.test(this.peek())) quantifier = this.next();
    else if (this.eat("{")) {
      const min = this.take(/\d/);
      const max = this.eat(",") ? this.take(/\d/) : min;
      if (min === "" || !this.eat("}")) this.refuse("a count is written {2}, {2,} or {2,5}");
      if (max !== "" && Number(max) < Number(min)) this.refuse(`{${min},${max}} counts downwards`);
      quantifier = `{${min},${max}}`;
    } else return "";
    return this.eat("?") ? `${quantifier}?` : quantifier;
  }

  private atom(group: number): string {
    const char = this.next();
    switch (char) {
      case "(":
        return this.group(group);
      case "[":
        return this.characterClass();
      case ".":
        return this.flags.includes("s") ? "[^]" : "[^\\n\\r]";
      case "^":
        return this.flags.includes("m") ? "(?:^|(?<=\\n)(?!$))" : "(?:^)";
      case "$":
        return this.flags.includes("m") ? "(?:(?=\\n)|(?<!\\n)$)" : "(?:$)";
      case "?":
      case "*":
      case "+":
      case "{":
        return this.refuse(`"${char}" has nothing to repeat. Write \\${char} for the character itself`);
      case "}":
      case "]":
        return this.refuse(`"${char}" closes nothing. Write \\${char} for the character itself`);
    }
    if (char === "\\" && /[1-9]/.test(this.peek())) return this.backReference();
    const meant = char === "\\" ? this.escape() : char;
    if (typeof meant !== "string") return classOf(meant);
    return this.spellsCases ? `[${this.range(meant, meant)}]` : literal(meant);
  }

  private group(outer: number): string {
    const captures = !this.eat("?");
    if (!captures && !this.eat(":")) this.refuse('XPath has no "(?" groups other than "(?:"');
    const group = captures ? this.parents.push(outer) - 1 : outer;
    const inner = this.branches(group);
    if (!this.eat(")")) this.refuse('a "(" is never closed');
    if (captures) this.closed.add(group);
    return `(${captures ? "" : "?:"}${inner})`;
  }

  private backReference(): string {
    let digits = this.next();
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) < this.parents.length) digits += this.next();
    if (!this.closed.has(Number(digits))) this.refuse(`\\${digits} refers to no group that ends before it`);
    return `(?:\\${digits})`;
  }

  /** After a backslash: one character, or a set. */
  private escape(): string | CharSet {
    const char = this.next();
    if (char === "") this.refuse("it ends with a backslash");
    if ("\\|.?*+(){}-[]^$".includes(char)) return char;
    if (char !== "p" && char !== "P") {
      return CONTROL_ESCAPES[char] ?? CLASS_ESCAPES[char] ?? this.refuse(`XPath has no escape \\${char}`);
    }
    const name = this.eat("{") ? this.take(/[^}]/) : "";
    if (!this.eat("}") || name === "") this.refuse(`\\${char} needs a name in braces, as in \\${char}{Lu}`);
    if (CATEGORY.test(name)) return { ranges: `\\${char}{${name}}` };
    const ranges = name.startsWith("Is") ? blockRanges(name.slice(2)) : "";
    return ranges ? { ranges, negated: char === "P" } : this.refuse(`"${name}" is no Unicode category or block`);
  }

  private range(first: string, last: string): string {
    if (codeOf(last) < codeOf(first)) this.refuse(`the range ${first}-${last} runs backwards`);
    const range = first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
    return this.spellsCases ? range + caseVariants(first, last) : range;
  }

  private characterClass(): string {
    this.classDepth++;
    const negated = this.eat("^");
    let ranges = "";
    const complements: string[] = [];
    while (this.peek() !== "]" && !this.atSubtraction(this.at)) {
      const part = this.classPart();
      if (part.negated) complements.push(classOf(part));
      else ranges += part.ranges;
    }
    if (ranges === "" && complements.length === 0) this.refuse("a character class is empty");
    let source = classOf({ ranges, negated });
    if (complements.length > 0) source = `(?:(?${negated ? "!" : "="}[${ranges}]|${complements.join("|")})[^])`;
    if (this.eat("-") && this.eat("[")) source = `(?:(?!${this.characterClass()})${source})`;
    if (!this.eat("]")) this.refuse("a subtraction must come last in its character class");
    this.classDepth--;
    return source;
  }

  private atSubtraction(at: number): boolean {
    return this.chars[at] === "-" && this.chars[at + 1] === "[";
  }

  private classPart(): CharSet {
    const startsWithHyphen = this.peek() === "-";
    const first = this.classCharacter();
    if (typeof first !== "string") return first;
    const after = this.chars[this.at + 1];
    if (this.peek() !== "-" || after === "[" || after === "]" || this.atSubtraction(this.at + 1)) {
      return { ranges: this.range(first, first) };
    }
    this.at++;
    if (startsWithHyphen || after === "-") this.refuse("a hyphen at either end of a range is written \\-");
    const last = this.classCharacter();
    return typeof last === "string" ? { ranges: this.range(first, last) } : this.refuse("a range ends with a class");
  }

  private classCharacter(): string | CharSet {
    const char = this.next();
    if (char === "") this.refuse('a "[" is never closed');
    if (char === "[") this.refuse('inside a character class, "[" is written \\[');
    return char === "\\" ? this.escape() : char;
  }
}

export function translateRegex(pattern: string, flags: string): Translation {
  const ignoresCase = flags.includes("i");
  if (flags.includes("q")) {
    return { source: Array.from(pattern, literal).join(""), flags: ignoresCase ? "ui" : "u", parents: [0] };
  }
  const translator = new Translator(pattern, flags);
  const source = translator.translate();
  return { source, flags: ignoresCase && !translator.spellsCases ? "ui" : "u", parents: translator.parents };
}

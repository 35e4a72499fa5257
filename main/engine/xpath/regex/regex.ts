import { mindGrowth, mindList } from "../../guard.js";
import { BoundedCache } from "../cache.js";
import { fail } from "../error.js";
import { translateRegex } from "./translate.js";

/** A stretch of the input. `match` is set if it matched, and has the groups' texts and `indices`. */
export interface Segment {
  readonly text: string;
  readonly match?: RegExpMatchArray;
}

/** The length of a replacement's result that needs no look ahead. */
const UNMEASURED = 1_000_000;

/** `replace` cannot be stopped once it has started, so this reckons first how much it may add. */
function mindReplacing(text: string, regex: RegExp, replacement: string): void {
  const references = replacement.match(/\$[&\d]/g)?.length ?? 0;
  let [matches, added] = [0, 0];
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text), matches++) {
    added += replacement.length + (references - 1) * match[0].length;
  }
  mindGrowth(Math.ceil((text.length + added) / 8) + matches * (1 + references), added);
}

export class Regex {
  /** By group, the group around it. Group 0 is the whole match. */
  readonly parents: readonly number[];
  private readonly once: RegExp;
  private repeated: RegExp | undefined = undefined;
  private indexed: RegExp | undefined = undefined;
  private replacements: BoundedCache<string> | undefined = undefined;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    const translation = translateRegex(pattern, flags);
    this.parents = translation.parents;
    this.once = new RegExp(translation.source, translation.flags);
  }

  test(text: string): boolean {
    return this.once.test(text);
  }

  replace(text: string, replacement: string): string {
    const regex = this.everywhere();
    this.replacements ??= new BoundedCache((written) => this.translateReplacement(written), 16);
    const translated = this.replacements.get(replacement);
    const most = text.length * (translated.length + 1);
    if (most > UNMEASURED) mindReplacing(text, regex, translated);
    else mindGrowth(most >> 3);
    return text.replace(regex, translated);
  }

  tokenize(text: string): string[] {
    const regex = this.everywhere();
    const tokens: string[] = [];
    if (text === "") return tokens;
    let from = (regex.lastIndex = 0);
    for (let match = regex.exec(text); match; match = regex.exec(text)) {
      mindList(1, tokens.push(text.slice(from, match.index)));
      from = regex.lastIndex;
    }
    tokens.push(text.slice(from));
    return tokens;
  }

  /** Cuts the text into what matches and what lies between. Only a match can be empty. */
  segments(text: string): Segment[] {
    const segments: Segment[] = [];
    let from = 0;
    for (const match of text.matchAll((this.indexed ??= new RegExp(this.once, `${this.once.flags}dg`)))) {
      if (match.index > from) segments.push({ text: text.slice(from, match.index) });
      mindGrowth(16, segments.push({ text: match[0], match }));
      from = match.index + match[0].length;
    }
    if (from < text.length) segments.push({ text: text.slice(from) });
    return segments;
  }

  /** The functions that cut text up need every match to have a length. */
  refuseEmptyMatch(): void {
    if (this.test("")) {
      fail("FORX0003", `The regular expression "${this.pattern}" matches the empty string. Make it need a character.`);
    }
  }

  private everywhere(): RegExp {
    if (!this.repeated) {
      this.refuseEmptyMatch();
      this.repeated = new RegExp(this.once, `${this.once.flags}g`);
    }
    return this.repeated;
  }

  private translateReplacement(replacement: string): string {
    if (this.flags.includes("q")) return replacement.split("$").join("$$");
    const groups = this.parents.length - 1;
    return replacement.replace(/\\[\\$]?|\$\d*/g, (token) => {
      if (token.length === 1) {
        fail("FORX0004", `The replacement "${replacement}" has a stray ${token}. Write \\${token} for the character.`);
      }
      if (token[0] === "\\") return token === "\\$" ? "$$" : "\\";
      let end = token.length;
      while (Number(token.slice(1, end)) > Math.max(groups, 9)) end--;
      const group = Number(token.slice(1, end));
      if (group > 99) fail("FORX0004", "A replacement can refer only to the first 99 groups.");
      return (group === 0 ? "$&" : group > groups ? "" : `$${String(group).padStart(2, "0")}`) + token.slice(end);
    });
  }
}

const unflagged = new BoundedCache((pattern) => new Regex(pattern, ""));
const flagged = new BoundedCache((flags) => {
  if (/[^smixq]/.test(flags)) fail("FORX0001", `"${flags}" has a flag other than s, m, i, x and q.`);
  return new BoundedCache((pattern) => new Regex(pattern, flags));
}, 16);

export const compileRegex = (pattern: string, flags = ""): Regex =>
  (flags === "" ? unflagged : flagged.get(flags)).get(pattern);

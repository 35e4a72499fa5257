/** Cuts a file into sentences by its keywords and its layout. It needs no vocabulary, so it can cut faulty ones too. */
import type { Span } from "../protocol.js";
import { type Language, type Phrase, languageOf } from "./language.js";
import { type Token, indentOf, opening, tokenize } from "./tokens.js";

/** The span has neither the name line nor the comments around the sentence. */
export interface SentenceSpan extends Span {
  readonly id?: string;
}

const COMMANDS: readonly Phrase[] = ["print", "set", "add", "remove", "makeTrue", "makeFalse"];
const JOINERS: readonly Phrase[] = [
  "thenDo",
  "else",
  "unless",
  "and",
  "or",
  "where",
  "of",
  "message",
  "plus",
  "minus",
  "times",
  "dividedBy",
];

/** The sentence that is being gathered. */
interface Open {
  readonly first: Token;
  readonly indent: number;
  readonly id?: string;
  last: Token;
  stage: "definitions" | "condition" | "actions";
  /** It has more than one bare action, so others may follow. */
  isCompound: boolean;
  /** An action has begun since the last `then` or `else`. */
  hasAction: boolean;
  /** Of its first action, if that is a constraint and starts a line. */
  actionIndent?: number;
}

class Splitter {
  private readonly tokens: readonly Token[];

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    this.tokens = tokenize(text);
  }

  private is(at: number, ...phrases: readonly Phrase[]): boolean {
    return phrases.some((phrase) => opening(this.tokens, at, this.language.phrases[phrase]) !== undefined);
  }

  private isModal(at: number): boolean {
    return this.language.modals.includes(this.tokens[at].key);
  }

  /** On this line, or on those that are indented beneath it. */
  private hasModal(at: number, indent: number): boolean {
    for (let next = at; next < this.tokens.length; next++) {
      if (next > at && (indentOf(this.text, this.tokens[next]) ?? Infinity) <= indent) break;
      if (this.isModal(next)) return true;
    }
    return false;
  }

  private lineEnd(at: number): number {
    let end = at + 1;
    while (end < this.tokens.length && !/[\n\r]/.test(this.text.slice(this.tokens[end - 1].to, this.tokens[end].from)))
      end++;
    return end;
  }

  /** `rule ID:` at the start of a line, where the colon can be left out if nothing follows. */
  private nameAt(at: number): { id: string; end: number } | undefined {
    const start = opening(this.tokens, at, this.language.phrases.rule);
    if (start === undefined || indentOf(this.text, this.tokens[at]) === undefined) return undefined;
    const lineEnd = this.lineEnd(at);
    let end = start;
    while (
      end < lineEnd &&
      this.tokens[end].key !== ":" &&
      (end === start || this.tokens[end].from === this.tokens[end - 1].to)
    )
      end++;
    if (end === start || (end < lineEnd && this.tokens[end].key !== ":")) return undefined;
    const { kind, value, from } = this.tokens[start];
    const id = kind === "text" || kind === "name" ? value : this.text.slice(from, this.tokens[end - 1].to);
    return { id, end: Math.min(end + 1, lineEnd) };
  }

  private startsAnother(open: Open, at: number): boolean {
    const token = this.tokens[at];
    const indent = indentOf(this.text, token);
    const isAfterStop = open.last.key === ";" || open.last.key === ".";
    if (indent === undefined && !isAfterStop) return false;
    const isAfterBlank = /\n[ \t\r]*\n/.test(this.text.slice(open.last.to, token.from));
    if (this.is(at, "definitions"))
      return open.stage !== "definitions" || this.is(this.tokens.indexOf(open.first), "definitions");
    const isOutdented = indent !== undefined && indent <= open.indent;
    // An indented `if` belongs to what is above it. As a rule of its own, it would run without the outer condition.
    const isBeneath = !isOutdented && (open.isCompound ? indent !== undefined || open.id !== undefined : !isAfterStop);
    if (this.is(at, "if")) return open.stage !== "definitions" && !isBeneath && !this.is(at - 1, "else");
    if (this.is(at, ...JOINERS) || (!isAfterStop && this.is(at - 1, ...JOINERS))) return false;
    if (!open.hasAction) return isAfterBlank && isOutdented && open.stage !== "definitions";
    if (this.is(at, "forEach")) return !open.isCompound || isOutdented;
    if (isAfterBlank && isOutdented) return true;
    const isConstraint = !this.is(at, ...COMMANDS) && this.hasModal(at, indent ?? 0);
    if (open.id !== undefined && isAfterStop && !isOutdented) return false;
    if (!open.isCompound) return isAfterStop || (isOutdented && (isConstraint || this.is(at, ...COMMANDS)));
    return isOutdented && !this.is(at, ...COMMANDS) && (isAfterStop || isConstraint) && open.actionIndent !== indent;
  }

  private take(open: Open, at: number): void {
    const token = this.tokens[at];
    const isDefinition = this.is(at, "define") && this.tokens[at + 1]?.kind === "name";
    const isAtStart =
      token === open.first ||
      indentOf(this.text, token) !== undefined ||
      /^[;,:]$/.test(open.last.key) ||
      this.is(at - 1, "thenDo", "else");
    if (this.is(at - 1, "thenDo") && token !== open.first && !this.is(at, ...COMMANDS))
      open.actionIndent ??= indentOf(this.text, token);
    if (this.is(at, "if") && open.stage === "definitions") open.stage = "condition";
    else if (
      token.kind === "word" &&
      (this.is(at, "thenDo") || (this.is(at, "else") && isAtStart && open.isCompound))
    ) {
      open.stage = "actions";
      open.hasAction = false;
    } else if (
      this.isModal(at) ||
      (isAtStart && !isDefinition && this.is(at, ...COMMANDS)) ||
      (open.stage === "actions" && token.key === ";")
    ) {
      open.stage = "actions";
      open.hasAction = true;
    }
    open.last = token;
  }

  split(): SentenceSpan[] {
    const spans: SentenceSpan[] = [];
    let open: Open | undefined;
    let name: { id: string; from: number } | undefined;
    const close = (): void => {
      if (open) spans.push({ from: open.first.from, to: open.last.to, ...(open.id !== undefined && { id: open.id }) });
      // A name with no sentence is kept as an empty one, which is then reported.
      else if (name) spans.push({ from: name.from, to: name.from, id: name.id });
      open = name = undefined;
    };
    for (let at = 0; at < this.tokens.length; at++) {
      const token = this.tokens[at];
      const named = this.nameAt(at);
      if (named || (open && this.startsAnother(open, at))) close();
      if (named) {
        at = named.end - 1;
        name = { id: named.id, from: this.tokens[at].to };
        continue;
      }
      if (!open) {
        const isCompound = this.is(at, "definitions", "forEach", "if", "thenDo");
        const stage = isCompound ? "definitions" : "actions";
        open = {
          first: token,
          last: token,
          indent: indentOf(this.text, token) ?? 0,
          id: name?.id,
          stage,
          isCompound,
          hasAction: false,
        };
      }
      this.take(open, at);
    }
    close();
    return spans;
  }
}

export const splitSentences = (text: string, locale = "en"): SentenceSpan[] =>
  new Splitter(text, languageOf(locale)).split();

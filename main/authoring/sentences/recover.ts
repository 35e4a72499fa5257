/**
 * All the problems of a sentence. Where the reading stops, the mistake is mended if it is plain what was meant, or else
 * its clause is taken out, and the sentence is read again.
 */
import type { Span } from "../protocol.js";
import type { Attempt } from "./attempt.js";
import { advised, methodCall, syntaxProblem } from "./diagnose.js";
import type { Phrase } from "./language.js";
import { TooInvolved } from "./parser.js";
import type { SentenceProblem } from "./syntax.js";
import { indentOf, keysOf, matching, opening } from "./tokens.js";

const MOST_STOPS = 10;
const MOST_CLAUSES_TRIED = 4;

/** Words near the span that have another way of being said, which reads: `should` for `must`. */
function standIn<T>(attempt: Attempt<T>, near: Span): SentenceProblem | undefined {
  const { p } = attempt;
  const ways = Object.entries(p.language.standIns).flatMap(([meant, all]) =>
    all.map(keysOf).flatMap((keys) =>
      p.tokens.flatMap((_, at) => {
        const span = matching(p.tokens, at, keys) === keys.length && p.span(at, at + keys.length);
        return span && span.to > near.from && span.from < near.to ? { ...span, meant } : [];
      }),
    ),
  );
  const way = ways
    .sort((a, b) => b.to - b.from - (a.to - a.from))
    .find((span) => attempt.with(span, ` ${span.meant} `).isMended);
  if (!way) return undefined;
  const text = way.meant ? `Write "${way.meant}" in place of ${p.quote(way)}.` : `Leave out ${p.quote(way)}.`;
  return { from: way.from, to: way.to, code: "unexpected-word", text, suggestions: [way.meant] };
}

/** The likeliest account of a problem. */
function explained<T>(attempt: Attempt<T>, problem: SentenceProblem): SentenceProblem {
  const { p, whole } = attempt;
  const call = methodCall(p, problem);
  if (call || (whole && problem.code !== "unknown-word")) return call ?? problem;
  const stop = (!whole && p.tokens[p.furthest]) || problem;
  const near = { ...problem, to: Math.max(problem.to, stop.to) };
  return standIn(attempt, near) ?? advised(p, near) ?? problem;
}

/** The sentence without the clause that has the problem, if the rest then reads on. */
function withoutClause<T>(attempt: Attempt<T>, problem: Span): Attempt<T> | undefined {
  const { tokens, furthest, language, text } = attempt.p;
  const is = (at: number, ...phrases: Phrase[]): boolean =>
    phrases.some((phrase) => opening(tokens, at, language.phrases[phrase]));
  const isStop = (at: number): boolean => at >= tokens.length || tokens[at].key === ";" || is(at, "thenDo", "else");
  const isBullet = (at: number): boolean => /^[-*•]$/.test(tokens[at].key) && indentOf(text, tokens[at]) !== undefined;
  const follows = (at: number): boolean =>
    at === 0 ||
    isStop(at - 1) ||
    isBullet(at - 1) ||
    is(at - 1, "if", "and", "or") ||
    /^[:,]$/.test(tokens[at - 1].key) ||
    (is(at - 1, "defineAs") && tokens[at - 2]?.kind === "name");
  const places = [...tokens.keys(), tokens.length];
  const holds = (start: number, end: number, ...phrases: Phrase[]): boolean =>
    places.slice(start, end).some((at) => is(at, ...phrases));
  const offsetOf = (at: number): number => tokens[at]?.from ?? text.length;
  const starts = places.filter((at) => at <= furthest && offsetOf(at) <= problem.from && follows(at));
  const later = places.filter((at) => at >= furthest);
  const stop = later.find((at) => isStop(at) || isBullet(at)) ?? tokens.length;
  const joiner = later.find((at) => at > furthest && at < stop && is(at, "and", "or") && is(at + 1, "article"));
  for (const start of starts.slice(-MOST_CLAUSES_TRIED).reverse()) {
    // What follows would miss the names that these give.
    const isDefinition = is(start, "define") && is(0, "definitions") && !holds(0, start, "if", "thenDo");
    if (isDefinition || holds(start, stop, "definitions", "forEach")) return undefined;
    const end = joiner !== undefined && !holds(start, joiner, "where") ? joiner : stop;
    const next = attempt.with({ from: offsetOf(start), to: offsetOf(end) });
    if (next.headway > 0) return next;
  }
  return undefined;
}

/** In order, at their places in the text as it was written. */
export function problemsOf<T>(first: Attempt<T>): SentenceProblem[] {
  const found: SentenceProblem[] = [];
  const tell = (attempt: Attempt<T>, problem: SentenceProblem): void => {
    const span = attempt.original(problem);
    const isTold = ({ from, to, text }: SentenceProblem): boolean =>
      from === span?.from && to === span.to && text === problem.text;
    if (span && !found.some(isTold)) found.push({ ...problem, ...span });
  };
  try {
    let attempt: Attempt<T> | undefined = first;
    for (let stops = 0; attempt && !attempt.whole && stops < MOST_STOPS; stops++) {
      const stopped: Attempt<T> = attempt;
      const mended = (problem: SentenceProblem): Attempt<T> | undefined => {
        const next = problem.suggestions.length === 1 ? stopped.with(problem, problem.suggestions[0]) : undefined;
        return next?.isMended ? next : undefined;
      };
      const problem = explained(
        stopped,
        syntaxProblem(stopped.p, (slip) => !!mended(slip)),
      );
      tell(stopped, problem);
      attempt = mended(problem) ?? withoutClause(stopped, problem);
    }
    for (const [at, problem] of attempt?.whole?.problems.entries() ?? [])
      if (attempt) tell(attempt, at < MOST_STOPS ? explained(attempt, problem) : problem);
  } catch (error) {
    if (!(error instanceof TooInvolved) || found.length === 0) throw error;
  }
  return found.sort((a, b) => a.from - b.from);
}

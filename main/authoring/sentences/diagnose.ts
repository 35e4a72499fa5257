/** What to say when no reading reaches the end, or when the words are those of a method. */
import { nearest } from "../../engine/spelling.js";
import type { Span } from "../protocol.js";
import { didYouMean, listed, nearTo, valuesOf } from "./checks.js";
import { wordsOf } from "./lexicon.js";
import { freeWords, heads } from "./nouns.js";
import type { Expectation, Parser } from "./parser.js";
import type { SentenceProblem } from "./syntax.js";
import { firstWords, keysOf, matching, opening, tokenize } from "./tokens.js";
import { A_NAME, PRINTABLE, TEXT } from "./types.js";

const problem = (
  { from, to }: Span,
  code: string,
  text: string,
  suggestions: readonly string[] = [],
): SentenceProblem => ({ from, to, code, text, suggestions });

export function unclosed(text: string): SentenceProblem | undefined {
  const token = tokenize(text).find(({ kind }) => kind === "unclosed");
  if (!token) return undefined;
  const [what, close] = token.value.startsWith("/")
    ? ["comment", " */"]
    : /^['‘’]/.test(token.value)
      ? ["name", "'"]
      : ["text", '"'];
  return problem(token, "unclosed-quote", `This ${what} has no closing ${close.trim()}.`, [
    token.value.replace(/;?\s*$/, `${close}$&`),
  ]);
}

/** Where the words of a method's phrase stand, in order, with anything between them for its values. */
function phraseAround(p: Parser, phrase: string, near: Span): Span | undefined {
  const pieces = phrase
    .split(/\{(?:this|\d[^}]*)\}/)
    .map((piece) => tokenize(piece.replace(/[{}]/g, "")))
    .map((tokens) => tokens.slice(opening(tokens, 0, p.language.phrases.article) ?? 0).map(({ key }) => key))
    .filter((keys) => keys.length);
  if (pieces.flat().every((key) => p.language.reserved.includes(key))) return undefined;
  const stands = (at: number, keys: string[]): boolean => matching(p.tokens, at, keys) === keys.length;
  for (let first = 0; first < p.tokens.length && p.tokens[Math.max(0, first - 2)].from <= near.to; first++) {
    if (!stands(first, pieces[0])) continue;
    let end = first;
    const isWhole = pieces.every((keys) => {
      while (end < p.tokens.length && p.tokens[end].key !== ";" && !stands(end, keys)) end++;
      return stands(end, keys) && (end += keys.length);
    });
    if (isWhole && p.tokens[end - 1].to > near.from && p.tokens[first].from < near.to) return p.span(first, end);
  }
  return undefined;
}

/** A method that is called by its name anywhere, or by its phrase where the problem is. */
export function methodCall(p: Parser, near: SentenceProblem): SentenceProblem | undefined {
  const { vocabulary, tokens } = p;
  const called = (span: Span, name: string, className?: string): SentenceProblem => {
    const terms = className
      ? vocabulary.termsOf(className)
      : [...p.lexicon.classes].flatMap((it) => vocabulary.termsOf(it));
    const words = name
      .replace(/^(get|set|is)(?=\p{Lu})/u, "")
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase();
    const labels = nearTo(words, terms.map(wordsOf));
    const advice = labels.length
      ? `Use an attribute, such as "${labels[0]}".`
      : "Say what it does with attributes, or put its result in the message.";
    return problem(
      span,
      "method-call",
      `${p.quote(span)} calls the Java method ${name}(), and rules cannot run Java. ${advice}`,
    );
  };
  const methods = [...vocabulary.model.classes.values()].flatMap(({ name, methods: own }) =>
    own.length ? vocabulary.methodsOf(name).map((it) => ({ ...it, className: name })) : [],
  );
  for (const [at, token] of tokens.entries()) {
    if (token.kind !== "word" || tokens[at + 1]?.key !== "(") continue;
    const known = methods.find(({ method }) => method.name === token.value);
    const isCall =
      tokens[at + 2]?.key === ")" ||
      tokens[at - 1]?.key === "." ||
      (known && token.from <= near.to && tokens[at + 1].to >= near.from);
    const close = tokens.findIndex(({ key }, index) => index > at && key === ")");
    if (isCall) return called(p.span(at, Math.max(close, at) + 1), token.value, known?.className);
  }
  if (!["unknown-word", "unexpected-word", "missing-owner"].includes(near.code)) return undefined;
  const found = methods.flatMap((it) => {
    const span = phraseAround(p, it.phrase, near);
    return span ? [{ ...it, span }] : [];
  });
  const [longest] = found.sort((a, b) => b.span.to - b.span.from - (a.span.to - a.span.from));
  return longest && called(longest.span, longest.method.name, longest.className);
}

/** The expected words that those in the sentence are likeliest a slip for. */
function slip(p: Parser, expectations: readonly Expectation[], from: number): SentenceProblem | undefined {
  const groups = new Map<string, { span: Span; labels: string[] }>();
  for (const { at, options } of expectations) {
    for (const { label } of options()) {
      const tokens = tokenize(label);
      const article = opening(tokens, 0, p.language.phrases.article) ?? 0;
      const start = article ? p.pastArticle(at)[0] : at;
      const own = tokens.slice(article).map(({ key }) => key);
      const same = matching(p.tokens, start, own);
      const end = start + own.length;
      if (same === own.length || end > p.tokens.length || end <= from || !/\p{L}/u.test(label)) continue;
      const isQuoted = p.tokens[start].kind === "name";
      const first = p.tokens[start];
      const span = isQuoted ? { from: first.from + 1, to: first.to - 1 } : p.span(start, end);
      const key = `${span.from} ${span.to}`;
      const words = isQuoted ? label.replace(/^'|'$/g, "") : label.slice(tokens[article].from);
      groups.set(key, { span, labels: [...(groups.get(key)?.labels ?? []), words] });
    }
  }
  for (const { span, labels } of [...groups.values()].sort((a, b) => b.span.to - a.span.to)) {
    const said = p.source(span);
    const near = nearest(said, labels);
    if (near === undefined) continue;
    // Of several words, mark only those that differ.
    const [a, b] = [tokenize(p.text.slice(span.from, span.to)), tokenize(near)];
    const differing = a.filter(({ key }, index) => key !== b[index]?.key);
    if (a.length !== b.length || differing.length !== 1) {
      const hasKeyword = a.length === b.length && differing.some(({ key }) => p.language.reserved.includes(key));
      if (a.length === 1 || (said.length > 8 && !hasKeyword))
        return problem(span, "unknown-word", `"${said}" is not known here.${didYouMean([near])}`, [near]);
      continue;
    }
    const [word] = differing;
    const meant = b[a.indexOf(word)].value;
    if (
      word.kind !== "word" ||
      (p.language.reserved.includes(word.key) && (word === a[0] || word.key.length < 3)) ||
      nearest(word.value, [meant]) === undefined
    )
      continue;
    const place = { from: span.from + word.from, to: span.from + word.to };
    return problem(place, "unknown-word", `"${word.value}" is not known here.${didYouMean([near])}`, [meant]);
  }
  return undefined;
}

/** `the amount`, with nothing to say whose. */
function ownerless(p: Parser): SentenceProblem | undefined {
  const { furthest, lexicon } = p;
  if (!p.expectations.every(({ at, phrase }) => phrase === p.language.phrases.of || at < furthest)) return undefined;
  for (let at = Math.max(0, furthest - lexicon.longest); at < furthest; at++) {
    const head = heads(p, at).find(({ end, isKnown }) => isKnown && end === furthest);
    if (!head || head.quoted !== undefined) continue;
    const owners = p.vocabulary.parameters.filter(
      ({ type }) => lexicon.find({ className: type, isMany: false }, head.key).length,
    );
    const items = [...lexicon.classes].flatMap((className) => {
      const concept = lexicon.conceptOf({ className, isMany: false })?.singular ?? "";
      const keys = keysOf(concept).slice(-1);
      const isNamed = p.tokens.some((_, index) => index < at && matching(p.tokens, index, keys) === 1);
      const isOwner = lexicon.repeated.has(className) && lexicon.find({ className, isMany: false }, head.key).length;
      return isNamed && isOwner ? `${p.say("article")} ${concept}` : [];
    });
    const ways = [...items, ...owners.map(({ wording }) => wording)].map(
      (owner) => `${p.source(head)} ${p.say("of")} ${owner}`,
    );
    return problem(
      head,
      "missing-owner",
      `Say whose ${p.source(head)} this is, with "${p.say("of")}".${didYouMean(ways)}`,
      ways,
    );
  }
  return undefined;
}

/** Words where a value should be, which name nothing. */
function unknownName(p: Parser, { at, want, options }: Expectation): SentenceProblem | undefined {
  const [start] = p.pastArticle(at);
  const end = p.tokens[start]?.kind === "name" ? start + 1 : freeWords(p, start).at(-1);
  if (!want || end === undefined) return undefined;
  const span = p.span(start, end);
  if (want === A_NAME) {
    const name = p.span(at, end);
    return problem(name, "unexpected-word", "The name of a definition goes in single quotes.", [`'${p.source(name)}'`]);
  }
  if (want.like?.domain && start === at) {
    const labels = valuesOf(p, want.like).map(({ label }) => label.singular);
    const near = nearTo(p.source(span), labels);
    return problem(
      span,
      "outside-domain",
      `${p.quote(span)} is not one of the allowed values: ${listed(labels)}.`,
      near.length ? near : labels.slice(0, 8),
    );
  }
  const names = options()
    .filter(({ kind }) => kind === "parameter" || kind === "variable")
    .map(({ label }) => label);
  if (start === at && (want.like || (p.tokens[at].kind === "name" && want === PRINTABLE)) && want.accepts(TEXT)) {
    const text = `"${p.source(span).replace(/^['‘]|['’]$/g, "")}"`;
    return problem(span, "unknown-word", `${p.quote(span)} is not in the vocabulary. A text goes in double quotes.`, [
      text,
    ]);
  }
  const commands = (["print", "set", "add", "remove"] as const).map((phrase) => p.language.phrases[phrase]);
  const isAction = p.expectations.some((other) => other.at === at && other.phrase === commands[0]);
  const inQuotes = (all: readonly string[]): string => listed(all.map((one) => `"${one}"`));
  const choice =
    (names.length ? ` You can name ${inQuotes(names)}.` : "") +
    (isAction ? ` An action starts with ${inQuotes(commands.map(firstWords))}.` : "");
  return problem(
    p.span(at, end),
    "unknown-word",
    `${p.quote(span)} is not in the vocabulary.${choice}`,
    names.slice(0, 8),
  );
}

/** `the loan is approved`, as a whole sentence. */
function unrequired(p: Parser): SentenceProblem | undefined {
  const { furthest, tokens, language } = p;
  const ways = Object.values(language.relations).flatMap(({ is, isNot, must, mustNot }) =>
    [
      [is, must],
      [isNot, mustNot],
    ].flatMap(([said, meant]) => {
      const end = opening(tokens, furthest, said);
      return end && meant.length ? [{ end, words: firstWords(meant) }] : [];
    }),
  );
  if (!p.expectations.some(({ at, phrase }) => at === furthest && phrase === language.relations.present.must))
    return undefined;
  const [way] = ways.sort((a, b) => b.end - a.end);
  if (!way) return undefined;
  const text = `This only states a condition. Require it with "${way.words}", or put it between "${p.say("if")}" and "${p.say("thenDo")}".`;
  return problem(p.span(furthest, way.end), "unexpected-word", text, [way.words]);
}

/** `in rates.csv` */
function unquotedTable(p: Parser): SentenceProblem | undefined {
  const { from } = p.tokens[p.furthest];
  const [, before, name] = /^((?:\p{L}+\s+){0,3})([\p{L}\d_-]+\.(?:[ct]sv|json))\b/iu.exec(p.text.slice(from)) ?? [];
  if (!name) return undefined;
  const span = { from: from + before.length, to: from + before.length + name.length };
  return problem(span, "unexpected-word", "The name of a table goes in double quotes.", [`"${name}"`]);
}

/** `the loan amount` */
function compound(p: Parser): SentenceProblem | undefined {
  const { furthest, lexicon } = p;
  for (const { wording, type } of p.vocabulary.parameters) {
    const keys = keysOf(wording);
    const start = furthest - keys.length;
    const head = heads(p, furthest).find(({ key }) => lexicon.find({ className: type, isMany: false }, key).length);
    if (!head || start < 0 || matching(p.tokens, start, keys) < keys.length) continue;
    const way = `${p.say("article")} ${p.source(head)} ${p.say("of")} ${wording}`;
    return problem(
      p.span(start, head.end),
      "missing-owner",
      `An attribute comes before its owner.${didYouMean([way])}`,
      [way],
    );
  }
  return undefined;
}

/** Advice on words that sentences lack, if they are within the span or reach into it. */
export function advised(p: Parser, near: SentenceProblem): SentenceProblem | undefined {
  for (const [at, token] of p.tokens.entries()) {
    for (const [wordings, text] of token.from <= near.to ? p.language.advice : []) {
      const end = opening(p.tokens, at, wordings);
      if (!end || p.tokens[end - 1].to <= near.from) continue;
      // A keyword is out of place only if the reading stopped at it.
      if (p.language.reserved.includes(token.key) && token.from !== near.from) continue;
      return problem(p.span(at, end), "unexpected-word", `${p.quote(p.span(at, end))} cannot come here. ${text}`);
    }
  }
  return undefined;
}

/** `mends` tells whether a suggestion makes the sentence read on. A short word is too near to many others to trust. */
export function syntaxProblem(p: Parser, mends: (problem: SentenceProblem) => boolean): SentenceProblem {
  const { furthest, tokens } = p;
  const expectations = [...p.expectations];
  const wanted = expectations.filter(({ at, want }) => want && p.pastArticle(at).includes(furthest));
  const phrases = new Set<unknown>();
  const keywords = expectations.flatMap(({ at, want, phrase, options }) => {
    if (want || phrases.has(phrase)) return [];
    if (phrase) phrases.add(phrase);
    return options()
      .filter(({ kind }) => kind === "keyword" || !wanted.length)
      .map(({ label }) => label.slice(tokenize(label)[furthest - at]?.from ?? 0));
  });
  const words = [...new Set(keywords)].sort((a, b) => rank(p, a) - rank(p, b));
  const nouns = [...new Set(wanted.map(({ want }) => want?.noun ?? ""))].slice(0, 1);
  const expected =
    listed([...nouns, ...words.slice(0, nouns.length ? 3 : 6).map((word) => `"${word}"`)]) || "the end of the sentence";
  const token = tokens[furthest];
  if (!token) {
    const end = tokens.at(-1)?.to ?? 0;
    return (
      ownerless(p) ??
      problem(
        { from: end, to: end },
        "incomplete-sentence",
        `The sentence stops too soon. Go on with ${expected}.`,
        words.slice(0, 6).map((word) => ` ${word}`),
      )
    );
  }
  const unknown = wanted.map((expectation) => unknownName(p, expectation)).filter((it) => !!it);
  const outside = unknown.find(({ code }) => code === "outside-domain");
  const near = slip(p, expectations, furthest);
  return (
    unquotedTable(p) ??
    unrequired(p) ??
    outside ??
    ownerless(p) ??
    (near && (near.to - near.from > 3 || mends(near)) ? near : undefined) ??
    compound(p) ??
    unknown[0] ??
    problem(
      token,
      "unexpected-word",
      `${p.quote(token)} cannot come here. Go on with ${expected}.`,
      words.filter((word) => !rank(p, word)).map((word) => `${word} ${p.source(token)}`),
    )
  );
}

/** What ends a part of the sentence is likelier to be missing than arithmetic. */
function rank(p: Parser, words: string): number {
  if ([p.say("thenDo"), ";", ")", "}"].includes(words)) return 0;
  if (words === firstWords(p.language.phrases.rounded)) return 2;
  return keysOf(words).some((key) => /\p{L}/u.test(key)) ? 1 : 2;
}

/** Carries a sentence over from one vocabulary to another. */
import { languageOf } from "../sentences/language.js";
import type { Mention, Sentence } from "../sentences/syntax.js";
import { wordsFor } from "./elements.js";
import type { Parameter, Term, Vocabulary } from "./vocabulary.js";

/** Gives a parameter's name after the change, from its name before. */
export type Renaming = (name: string) => string;

function wordsOfMention(mention: Mention, vocabulary: Vocabulary, renamed: Renaming): string | undefined {
  if ("parameter" in mention)
    return vocabulary.parameters.find(({ name }) => name === renamed(mention.parameter.name))?.wording;
  const { label, predicate } = wordsFor(vocabulary, mention.label.key) ?? {};
  if (mention.form === "singular" || mention.form === "plural") return label?.[mention.form];
  const [plain, negated] = mention.isRequired ? (["must", "mustNot"] as const) : (["is", "isNot"] as const);
  return (
    predicate && languageOf(vocabulary.locale).predicate(predicate)[mention.form === "predicate" ? plain : negated][0]
  );
}

const ARTICLE = /^the\s+/i;
const isCapital = (text: string): boolean => /^\p{Lu}/u.test(text);

function inMannerOf(written: string, old: string, words: string): string {
  const phrase = ARTICLE.test(old) && !ARTICLE.test(written) ? words.replace(ARTICLE, "") : words;
  return isCapital(written) && !isCapital(old) ? phrase[0].toUpperCase() + phrase.slice(1) : phrase;
}

/**
 * Only the words whose label has changed are touched. With `quotes`, new names go in single quotes, which lets them
 * hold words that mean something else in a sentence.
 */
export function reword(
  { text, mentions }: Sentence,
  before: Vocabulary,
  after: Vocabulary,
  renamed: Renaming,
  quotes: boolean,
): string {
  let result = "";
  let done = 0;
  for (const mention of mentions.toSorted((a, b) => a.from - b.from)) {
    const [old, words] = [wordsOfMention(mention, before, (name) => name), wordsOfMention(mention, after, renamed)];
    if (old === undefined || words === undefined || old === words || mention.from < done) continue;
    const isName = "parameter" in mention || !mention.form.endsWith("predicate");
    const mark = quotes && isName && !/['‘]/.test(text.charAt(mention.from - 1)) ? "'" : "";
    const lead = text
      .slice(done, mention.from)
      .replace(/(?<=^|\s)(a)n?(?=\s+$)/i, /^[aeio]/i.test(words) ? "$1n" : "$1");
    result += lead + mark + inMannerOf(text.slice(mention.from, mention.to), old, words) + mark;
    done = mention.to;
  }
  return result + text.slice(done);
}

/** Equal for two sentences exactly if they say the same of the same elements, in whatever words. */
export function meaningOf(sentence: Sentence, renamed: Renaming = (name) => name): string {
  const { definitions, condition, actions, otherwise } = sentence;
  const variables = new Map<unknown, number>();
  return JSON.stringify([definitions, condition, actions, otherwise], (key, value: unknown) => {
    if (["from", "to", "type", "table"].includes(key)) return undefined;
    if (key === "term") return (value as Term).label.key;
    if (key === "parameter") return renamed((value as Parameter).name);
    if (key !== "variable") return value;
    // A variable may be named after its class, so it is told by where it first stands.
    if (!variables.has(value)) variables.set(value, variables.size);
    return variables.get(value);
  });
}

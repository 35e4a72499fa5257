/** The few words that a locale puts around labels. */

export type Gender = "masculine" | "feminine";

interface Language {
  /** With the space that follows it, if one does. */
  readonly article: (noun: string, gender: Gender, isPlural: boolean) => string;
  readonly of: string;
  /** How "of" merges with the article after it. */
  readonly contractions?: Readonly<Record<string, string>>;
}

const byGender =
  (singular: readonly [string, string], plural: readonly [string, string], elided?: string): Language["article"] =>
  (noun, gender, isPlural) => {
    if (elided && !isPlural && /^[aeiouàâéèêîô]/i.test(noun)) return elided;
    return `${(isPlural ? plural : singular)[gender === "feminine" ? 1 : 0]} `;
  };

const LANGUAGES = new Map<string, Language>([
  ["en", { article: () => "the ", of: "of" }],
  [
    "de",
    { article: byGender(["der", "die"], ["die", "die"]), of: "von", contractions: { der: "vom", die: "von der" } },
  ],
  ["es", { article: byGender(["el", "la"], ["los", "las"]), of: "de", contractions: { el: "del" } }],
  ["fr", { article: byGender(["le", "la"], ["les", "les"], "l'"), of: "de", contractions: { le: "du", les: "des" } }],
  ["nl", { article: () => "de ", of: "van" }],
  ["pt", { article: byGender(["o", "a"], ["os", "as"]), of: "de", contractions: { o: "do", a: "da" } }],
]);

export const DEFAULT_LOCALE = "en";

/** Those that have articles of their own. Any other takes the English ones. */
export const KNOWN_LOCALES: readonly string[] = [...LANGUAGES.keys()];

export const isLocale = (text: string): boolean => /^[a-z]{2,3}(?:[-_][a-z\d]{2,8})*$/i.test(text);

const normal = (locale: string): string => locale.toLowerCase().replaceAll("_", "-");

const languageOf = (locale: string): string => normal(locale).split("-")[0];

export const isSameLocale = (a: string, b: string): boolean => normal(a) === normal(b);

/** The candidates that can serve a locale, best first: itself, its bare language, then the language's other regions. */
export function servingLocales(locale: string, candidates: Iterable<string>): string[] {
  const language = languageOf(locale);
  const rank = (other: string): number => (isSameLocale(other, locale) ? 0 : normal(other) === language ? 1 : 2);
  return [...new Set(candidates)].filter((other) => languageOf(other) === language).sort((a, b) => rank(a) - rank(b));
}

/** `the customer`, `le customer`, `l'order`. */
export function withArticle(locale: string, noun: string, gender: Gender = "masculine", isPlural = false): string {
  return (LANGUAGES.get(languageOf(locale))?.article(noun, gender, isPlural) ?? "the ") + noun;
}

/** `of the customer`, `du customer`. `owner` has its article. */
export function ofOwner(locale: string, owner: string): string {
  const { of = "of", contractions = {} } = LANGUAGES.get(languageOf(locale)) ?? {};
  const [article] = owner.split(" ");
  return Object.hasOwn(contractions, article) ? contractions[article] + owner.slice(article.length) : `${of} ${owner}`;
}

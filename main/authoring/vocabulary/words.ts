/** Turns the names of a model into words. A name stays in the language that it was written in. */

const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
const LONGEST_ACRONYM = 4;

/** `UBLVersionID` gives `UBL version ID`, and `FIRST_NAME` gives `first name`. */
export function wordsOf(name: string): string {
  const words = name.match(WORD) ?? [name];
  const isShouted =
    !/\p{Ll}/u.test(name) &&
    (words.filter((word) => /\p{L}/u.test(word)).length > 1 || words[0].length > LONGEST_ACRONYM);
  return words.map((word) => (!isShouted && /^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase())).join(" ");
}

export const simpleName = (className: string): string => className.slice(className.lastIndexOf(".") + 1);

const IRREGULAR: readonly (readonly [singular: string, plural: string])[] = [
  ["child", "children"],
  ["person", "people"],
  ["man", "men"],
  ["woman", "women"],
  ["foot", "feet"],
  ["criterion", "criteria"],
  ["analysis", "analyses"],
  ["basis", "bases"],
  ["diagnosis", "diagnoses"],
  ["half", "halves"],
  ["life", "lives"],
  ["shelf", "shelves"],
  ["status", "statuses"],
  ["bonus", "bonuses"],
  ["bus", "buses"],
  ["alias", "aliases"],
  ["movie", "movies"],
  ["cookie", "cookies"],
  ["cache", "caches"],
];
const PLURALS = new Map(IRREGULAR);
const SINGULARS = new Map(IRREGULAR.map(([singular, plural]) => [plural, singular]));
const INVARIABLE = new Set("data metadata information equipment evidence goods means news series staff".split(" "));

/** The noun that takes the number: the one before a preposition, or else the last. */
function inflect(words: string, change: (noun: string) => string): string {
  const end = / (?:of|per) /.exec(words)?.index ?? words.length;
  const head = words.slice(0, end).replace(/\p{L}+$/u, (noun) => (INVARIABLE.has(noun) ? noun : change(noun)));
  return head + words.slice(end);
}

const looksPlural = (noun: string): boolean => SINGULARS.has(noun) || (!PLURALS.has(noun) && /[^siu]s$/.test(noun));

/** In English. What is plural already stays as it is. */
export const pluralOf = (words: string): string =>
  inflect(words, (noun) => {
    if (looksPlural(noun)) return noun;
    if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
    return PLURALS.get(noun) ?? (/(?:[sxz]|[cs]h)$/.test(noun) ? `${noun}es` : `${noun}s`);
  });

export const singularOf = (words: string): string =>
  inflect(words, (noun) => {
    if (!looksPlural(noun)) return noun;
    if (/..ies$/.test(noun) && !SINGULARS.has(noun)) return `${noun.slice(0, -3)}y`;
    return SINGULARS.get(noun) ?? noun.slice(0, /(?:ss|x|zz|[cs]h)es$/.test(noun) ? -2 : -1);
  });

const VERB = /^(?:is|are|was|has|have|had|can|may|should|will|does|needs|requires|allows|accepts|includes|uses) /;

/** What follows a boolean's owner: `approved` gives `is approved`, and `has children` stays. */
export const predicateOf = (words: string): string =>
  VERB.test(words) ? words : `is ${words.replace(/ (?:indicator|flag)$/, "")}`;

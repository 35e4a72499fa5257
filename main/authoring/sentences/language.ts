/** Every keyword and phrase of sentences. Another language is another table in `LANGUAGES`. */

/** Ways to say one thing, the usual one first. `{0}` and `{1}` stand for its parts, and `[…]` may be left out. */
export type Wordings = readonly string[];

export const MOODS = ["is", "isNot", "must", "mustNot"] as const;
export type Mood = (typeof MOODS)[number];
/** What follows the subject of a condition or a constraint. */
export type Moods = Readonly<Record<Mood, Wordings>>;

const be = (...rests: string[]): Moods => ({
  is: rests.map((rest) => `is ${rest}`),
  isNot: rests.map((rest) => `is not ${rest}`),
  must: rests.map((rest) => `must be ${rest}`),
  mustNot: rests.map((rest) => `must not be ${rest}`),
});

const does = (inflected: string, plain: string): Moods => ({
  is: [inflected],
  isNot: [`does not ${plain}`],
  must: [`must ${plain}`],
  mustNot: [`must not ${plain}`],
});

const signs = (is: Wordings, isNot: Wordings = []): Moods => ({ is, isNot, must: [], mustNot: [] });

const are = (rest: string): Moods => signs([`are ${rest}`], [`are not ${rest}`]);

const either = (...all: Moods[]): Moods => ({
  is: all.flatMap(({ is }) => is),
  isNot: all.flatMap(({ isNot }) => isNot),
  must: all.flatMap(({ must }) => must),
  mustNot: all.flatMap(({ mustNot }) => mustNot),
});

function predicate(words: string): Moods {
  const [verb, ...others] = words.split(" ");
  const rest = others.join(" ");
  if (verb === "is") return be(rest);
  if (verb === "are") return { ...be(rest), is: [words], isNot: [`are not ${rest}`] };
  if (/^(can|may|must|should|will|was|were)$/.test(verb)) return signs([words], [`${verb} not ${rest}`]);
  if (verb === "has" && /^(been|\w{2,}[^e]ed)\b/.test(rest))
    return either(signs([], [`has not ${rest}`]), does(words, `have ${rest}`));
  const plain = verb === "has" ? "have" : verb.replace(/(?<=[^aeiou])ies$/, "y").replace(/(?<=ss|sh|ch|x|o)es$|s$/, "");
  return does(words, `${plain} ${rest}`.trim());
}

const PHRASES = {
  article: ["the"],
  demonstrative: ["this", "that"],
  it: ["it"],
  its: ["its"],
  of: ["of"],
  possessive: ["'s"],
  from: ["from"],
  in: ["in", "among", ", in"],
  called: ["called", "named"],
  where: ["where", ", where", "such that"],
  each: ["each", "every", "each of"],
  some: ["some", "any", "at least one", "some of", "any of", "at least one of"],
  no: ["no", "none of"],
  all: ["all", "all of"],
  one: ["a", "an"],
  true: ["true"],
  false: ["false"],

  plus: ["+", "plus"],
  minus: ["-", "minus"],
  times: ["*", "×", "times", "multiplied by"],
  dividedBy: ["/", "÷", "divided by"],
  percent: ["%", "percent"],
  days: ["days", "day"],
  weeks: ["weeks", "week"],
  months: ["months", "month"],
  years: ["years", "year"],
  rounded: ["rounded to {0} decimal places", "rounded to {0} decimal place", "rounded to {0} decimals", "rounded"],
  inUpperCase: ["in upper case"],
  inLowerCase: ["in lower case"],
  today: ["today"],
  now: ["now"],
  count: ["[the] number of {0}", "[the] count of {0}", "[the] number of elements in {0}"],
  sum: ["[the] sum of {0}"],
  least: ["[the] minimum of {0}", "[the] smallest of {0}", "[the] earliest of {0}"],
  greatest: ["[the] maximum of {0}", "[the] largest of {0}", "[the] latest of {0}"],
  sumOfTwo: ["[the] sum of {0} and {1}"],
  lesser: ["minimum", "smaller", "lesser", "earlier"].map((word) => `[the] ${word} of {0} and {1}`),
  greater: ["maximum", "larger", "greater", "later"].map((word) => `[the] ${word} of {0} and {1}`),
  average: ["[the] average of {0}"],
  absolute: ["[the] absolute value of {0}"],
  length: ["[the] length of {0}"],
  dayOf: ["[the] day of {0}"],
  monthOf: ["[the] month of {0}"],
  yearOf: ["[the] year of {0}"],
  daysBetween: ["[the] [number of] days between {0} and {1}", "[the] [number of] days from {0} to {1}"],
  yearsBetween: ["[the] [number of] years between {0} and {1}", "[the] [number of] years from {0} to {1}"],
  /** Between a column and its table, and between a key column and its value. */
  inTable: ["in [the table]", "from [the table]"],
  keyIs: ["is", "equals", "="],

  /** A second bound: `is at least 1 and at most 5`. */
  andAtMost: ["at most {0}", "no more than {0}", "on or before {0}"],
  andLess: ["less than {0}", "before {0}", "below {0}", "under {0}"],
  andAtLeast: ["at least {0}", "no less than {0}", "on or after {0}"],
  andMore: ["more than {0}", "greater than {0}", "after {0}", "above {0}", "over {0}"],
  and: ["and"],
  or: ["or"],
  not: ["it is not true that {0}", "it is false that {0}", "not {0}"],
  indeed: ["it is true that {0}"],
  allOf: ["all of the following [conditions] are true:"],
  anyOf: ["any of the following [conditions] is true:", "any of the following [conditions] are true:"],
  noneOf: ["none of the following [conditions] are true:", "none of the following [conditions] is true:"],
  forEach: ["for each", "for every"],
  forSome: ["for some", "for at least one"],

  definitions: ["definitions [:]"],
  define: ["set"],
  defineAs: ["to"],
  if: ["if", "when"],
  unless: ["unless"],
  thenDo: ["then", ", then"],
  else: ["else", "otherwise"],
  print: ["print {0}"],
  set: ["set {0} to {1}"],
  add: ["add {0} to {1}"],
  removeFrom: ["remove {0} from {1}"],
  remove: ["remove {0}", "clear {0}"],
  makeTrue: ["make it true that {0}"],
  makeFalse: ["make it false that {0}"],
  require: ["it must be true that {0}"],
  forbid: ["it must not be true that {0}"],
  message: ["[,] with [the] message {0}", "[,] otherwise [say] {0}"],
  /** Starts the line that names a rule, in a file of sentences. */
  rule: ["rule"],
} satisfies Record<string, Wordings>;

const RELATIONS = {
  equals: either(
    be("{0}", "equal to {0}", "the same as {0}"),
    does("equals {0}", "equal {0}"),
    signs(["= {0}", "== {0}"], ["!= {0}", "<> {0}", "≠ {0}"]),
  ),
  more: either(
    be("more than {0}", "greater than {0}", "higher than {0}", "above {0}", "over {0}"),
    does("exceeds {0}", "exceed {0}"),
    signs(["> {0}"]),
  ),
  less: either(be("less than {0}", "fewer than {0}", "lower than {0}", "below {0}", "under {0}"), signs(["< {0}"])),
  atLeast: either(
    be("at least {0}", "greater than or equal to {0}", "more than or equal to {0}", "no less than {0}"),
    signs([">= {0}", "≥ {0}"]),
  ),
  atMost: either(be("at most {0}", "less than or equal to {0}", "no more than {0}"), signs(["<= {0}", "≤ {0}"])),
  orMore: be("{0} or more"),
  orLess: be("{0} or less", "{0} or fewer"),
  positive: be("positive"),
  negative: be("negative"),
  between: be("between {0} and {1}", "between {0} and {1} inclusive"),
  after: be("after {0}", "later than {0}"),
  before: be("before {0}", "earlier than {0}"),
  onOrAfter: be("on or after {0}", "after or the same as {0}"),
  onOrBefore: be("on or before {0}", "before or the same as {0}"),
  oneOf: be("one of {0}", "in {0}"),
  either: be("either {0}", "{0}"),
  unique: either(be("unique"), are("unique")),
  listed: be("listed as a {0}", "listed as an {0}", "listed as {0}"),
  contains: either(
    does("contains {0}", "contain {0}"),
    does("includes {0}", "include {0}"),
    signs(["contain {0}", "include {0}"], ["do not contain {0}", "do not include {0}"]),
  ),
  startsWith: either(does("starts with {0}", "start with {0}"), does("begins with {0}", "begin with {0}")),
  endsWith: does("ends with {0}", "end with {0}"),
  matches: does("matches {0}", "match {0}"),
  empty: either(be("empty"), are("empty")),
  present: either(be("present"), are("present"), does("exists", "exist")),
  absent: either(be("absent", "missing", "null"), are("absent")),
} satisfies Record<string, Moods>;

const has = (...rests: string[]): Moods => either(...rests.map((rest) => does(`has ${rest}`, `have ${rest}`)));

/** `{0}` is the label of an attribute, which is then present. */
const HAVING = either(has("a {0}", "an {0}"), {
  is: [],
  isNot: ["has no {0}"],
  must: [],
  mustNot: ["must have no {0}"],
});

const there = (is: string, rest: string): Moods => ({
  is: [`there ${is} ${rest}`, `there ${is === "is" ? "are" : "is"} ${rest}`],
  isNot: [],
  must: [`there must be ${rest}`],
  mustNot: [`there must not be ${rest}`],
});

/** `{0}` is the items, and `{1}` how many. */
const COUNTS = {
  some: either(there("is", "at least one {0}"), there("is", "a {0}"), there("is", "an {0}"), there("is", "some {0}")),
  none: there("is", "no {0}"),
  one: there("is", "[exactly] one {0}"),
  atMostOne: there("is", "at most one {0}"),
  exactly: there("are", "[exactly] {1} {0}"),
  atLeast: there("are", "at least {1} {0}"),
  atMost: there("are", "at most {1} {0}"),
  more: there("are", "more than {1} {0}"),
  less: either(there("are", "fewer than {1} {0}"), there("are", "less than {1} {0}")),
} satisfies Record<string, Moods>;

/** The same, after the owner of the items: `the order has at least 2 lines`. */
const HOLDINGS: Record<Count, Moods> = {
  some: has("at least one {0}", "a {0}", "an {0}"),
  none: has("no {0}"),
  one: has("[exactly] one {0}"),
  atMostOne: has("at most one {0}"),
  exactly: has("[exactly] {1} {0}"),
  atLeast: has("at least {1} {0}"),
  atMost: has("at most {1} {0}", "no more than {1} {0}"),
  more: has("more than {1} {0}"),
  less: has("fewer than {1} {0}", "less than {1} {0}"),
};

/** What people write, and what to write instead. It is suggested only where it makes the sentence read further. */
const STAND_INS: Readonly<Record<string, Wordings>> = {
  must: ["should", "shall", "has to", "have to", "needs to", "need to", "ought to", "must always"],
  "must not": ["cannot", "can not", "can't", "may not", "must never", "mustn't", "shouldn't"],
  "is not": ["isn't", "is different from", "differs from"],
  "does not": ["doesn't"],
  "must be present": ["is required", "is mandatory"],
  present: ["provided", "defined", "given", "specified", "filled in", "set", "known"],
  empty: ["blank"],
  "before today": ["in the past"],
  "after today": ["in the future"],
  "where its": ["whose"],
  the: ["a", "an", "this", "that"],
  "sum of": ["total of"],
  "number of": ["size of"],
  of: ["in"],
  to: ["=", ":="],
  "": ["$", "€", "£", "is true"],
};

const MONTHS = "january february march april may june july august september october november december".split(" ");

/** Words that sentences lack, with how to say the same. */
const ADVICE: readonly (readonly [Wordings, string])[] = [
  [
    ["increase", "decrease", "subtract", "multiply", "reduce"],
    'To change a number, write "set … to … + 5", with its name on both sides.',
  ],
  [["null"], 'To take a value away, write "remove" before its name.'],
  [["[", "]"], 'Write a list as "one of { 1, 2 }", and a range as "between 1 and 5".'],
  [["strictly between"], 'To leave the bounds out, write "more than 1 and less than 5".'],
  [["characters", "letters"], 'Compare "the length of" the text with a number.'],
  [
    ["ago", "within", ...["days", "weeks", "months", "years"].flatMap((unit) => [`${unit} after`, `${unit} before`])],
    'Compare with a date such as "today - 30 days", or use "the number of days between … and …".',
  ],
  [MONTHS.filter((month) => month !== "may"), "Write a date as 2030-12-31."],
  [["or"], 'To require one of several conditions, write "it must be true that … or …".'],
  [["if", "when"], 'Only "else" can have an "if" beneath it. Join the two conditions with "and", or start a new rule.'],
];

export type Phrase = keyof typeof PHRASES;
export type Relation = keyof typeof RELATIONS;
export type Count = keyof typeof COUNTS;

export interface Language {
  readonly phrases: Readonly<Record<Phrase, Wordings>>;
  readonly relations: Readonly<Record<Relation, Moods>>;
  readonly counts: Readonly<Record<Count, Moods>>;
  readonly holdings: Readonly<Record<Count, Moods>>;
  readonly having: Moods;
  /** The words for 0, 1, 2 and so on. */
  readonly numerals: readonly string[];
  /** A boolean's predicate, such as `is approved`, in each mood. */
  readonly predicate: (words: string) => Moods;
  /** Words that end a name that the vocabulary does not have. Labels may hold them all the same. */
  readonly reserved: readonly string[];
  /** Words that mark a constraint. */
  readonly modals: readonly string[];
  readonly standIns: typeof STAND_INS;
  readonly advice: typeof ADVICE;
}

export const ENGLISH: Language = {
  phrases: PHRASES,
  relations: RELATIONS,
  counts: COUNTS,
  holdings: HOLDINGS,
  having: HAVING,
  numerals: "zero one two three four five six seven eight nine ten".split(" "),
  predicate,
  reserved: "the of in is are does must and or not if then else to from where called each some".split(" "),
  modals: ["must"],
  standIns: STAND_INS,
  advice: ADVICE,
};

/** By locale, or by its language alone. */
export const LANGUAGES = new Map<string, Language>([["en", ENGLISH]]);

/** A locale without a table has English keywords around its own labels. */
export const languageOf = (locale: string): Language =>
  LANGUAGES.get(locale) ?? LANGUAGES.get(locale.split(/[-_]/)[0]) ?? ENGLISH;

/** A vocabulary's words, indexed for reading. It holds only the classes that a parameter leads to. */
import { isMany, isPrimitive } from "../model/model.js";
import type { Label, Term, Vocabulary } from "../vocabulary/vocabulary.js";
import type { ValueType } from "./syntax.js";
import { keyOf } from "./tokens.js";
import { familyOf, nounOf, typeNamed } from "./types.js";

export interface Entry {
  readonly term: Term;
  readonly form: "singular" | "plural";
}

/** The form in which an attribute is usually said. */
export const formOf = ({ attribute }: Term): Entry["form"] => (isMany(attribute) ? "plural" : "singular");
export const wordsOf = (term: Term): string => term.label[formOf(term)];

export const indefinite = (noun: string): string => `${/^[aeio]/i.test(noun) ? "an" : "a"} ${noun}`;

export class Lexicon {
  /** The classes that parameters lead to, the nearest first. */
  readonly classes = new Set<string>();
  /** Those of which one phrase can name several. */
  readonly repeated = new Set<string>();
  /** The key of every label of an attribute. */
  readonly labels = new Set<string>();
  /** The key of every label of a class. */
  readonly concepts = new Set<string>();
  /** The most tokens in a label. */
  readonly longest: number = 1;
  private readonly entries = new Map<string, Map<string, Entry[]>>();
  private readonly items = new Set<string>();
  private readonly keys = new Map<string, string>();

  constructor(private readonly vocabulary: Vocabulary) {
    for (const { type } of vocabulary.parameters) if (!isPrimitive(type)) this.classes.add(type);
    for (const className of this.classes) {
      const concept = this.conceptOf({ className, isMany: false });
      if (concept) this.concepts.add(this.keyOf(concept.singular)).add(this.keyOf(concept.plural));
      const byKey = new Map<string, Entry[]>();
      this.entries.set(className, byKey);
      for (const term of vocabulary.termsOf(className)) {
        const { type } = term.attribute;
        if (!isPrimitive(type)) this.classes.add(type);
        if (isMany(term.attribute)) this.items.add(type);
        const usual = formOf(term);
        for (const form of [usual, usual === "plural" ? "singular" : "plural"] as const) {
          const key = this.keyOf(term.label[form]);
          const others = byKey.get(key) ?? [];
          if (!others.some((other) => other.term === term)) byKey.set(key, [...others, { term, form }]);
          this.labels.add(key);
        }
      }
    }
    for (const type of this.items) if (!isPrimitive(type)) this.repeated.add(type);
    for (const key of [...this.labels, ...this.concepts]) this.longest = Math.max(this.longest, key.split(" ").length);
    for (const className of this.repeated)
      for (const { attribute } of vocabulary.termsOf(className))
        if (!isPrimitive(attribute.type)) this.repeated.add(attribute.type);
  }

  keyOf(words: string): string {
    let key = this.keys.get(words);
    if (key === undefined) this.keys.set(words, (key = keyOf(words)));
    return key;
  }

  get hasLists(): boolean {
    return this.items.size > 0;
  }

  /** Whether some attribute holds several of such a type. */
  hasItem(accepts: (type: ValueType) => boolean): boolean {
    return [...this.items].some((type) => accepts(typeNamed(this.vocabulary.model, type)));
  }

  termsOf({ className }: ValueType): readonly Term[] {
    return className ? this.vocabulary.termsOf(className) : [];
  }

  /** The attributes that have this label, in either form. */
  find({ className }: ValueType, key: string): readonly Entry[] {
    return this.entries.get(className ?? "")?.get(key) ?? [];
  }

  conceptOf({ className }: ValueType): Label | undefined {
    const modelClass = this.vocabulary.model.classes.get(className ?? "");
    return modelClass && this.vocabulary.conceptOf(modelClass);
  }

  /** In business words: `a number`, `a list of lines`. */
  describe(type: ValueType): string {
    const family = familyOf(type);
    if (family) return type.isMany ? `a list of ${nounOf(family, true)}` : nounOf(family);
    const concept = this.conceptOf(type);
    return type.isMany ? `a list of ${concept?.plural ?? "objects"}` : indefinite(concept?.singular ?? "object");
  }
}

/** A vocabulary is made anew at each keystroke, but keeps its list of parameters while its words are the same. */
const lexicons = new WeakMap<Vocabulary["parameters"], Lexicon>();

export function lexiconOf(vocabulary: Vocabulary): Lexicon {
  let lexicon = lexicons.get(vocabulary.parameters);
  if (!lexicon) lexicons.set(vocabulary.parameters, (lexicon = new Lexicon(vocabulary)));
  return lexicon;
}

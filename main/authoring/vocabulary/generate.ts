/** Makes the words for a model, each when it is first asked for. */
import {
  attributesOf,
  ancestry,
  type DomainValue,
  isMany,
  type Method,
  type ModelClass,
  type ObjectModel,
  type OwnedAttribute,
  type TopLevel,
} from "../model/model.js";
import { DEFAULT_LOCALE, type Gender, servingLocales, withArticle } from "./locales.js";
import type { Label, LookUpTable, Parameter, Term, Vocabulary } from "./vocabulary.js";
import { pluralOf, predicateOf, simpleName, singularOf, wordsOf } from "./words.js";

export interface DeclaredParameter {
  readonly name: string;
  readonly type: string;
  /** By default, the words of its name after the locale's article. */
  readonly wording?: string;
}

export interface GivenLabel {
  /** A `Label`'s key. */
  readonly of: string;
  /** Without one, it serves every locale that has no label of its own. */
  readonly locale?: string;
  readonly text: string;
  readonly plural?: string;
}

/** What a ruleset says about its vocabulary. */
export interface VocabularySettings {
  readonly locale?: string;
  readonly parameters?: readonly DeclaredParameter[];
  readonly labels?: readonly GivenLabel[];
  readonly lookUpTable?: (href: string) => LookUpTable;
}

function remembered<K, V>(make: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = make(key)));
    return value;
  };
}

/** A label comes from the ruleset, or else from the model's `.voc` files, or else from a name. */
class Words {
  private readonly given = new Map<string, GivenLabel>();
  private readonly phrases: readonly Readonly<Record<string, string>>[];
  private readonly isFromXml: boolean;

  constructor(
    private readonly model: ObjectModel,
    private readonly locale: string,
    private readonly declared: readonly DeclaredParameter[],
    labels: readonly GivenLabel[],
  ) {
    const serving = servingLocales(
      locale,
      labels.flatMap((label) => label.locale ?? []),
    );
    for (const one of [undefined, ...serving.reverse()])
      for (const label of labels) if (label.locale === one) this.given.set(label.of, label);
    this.phrases = servingLocales(locale, Object.keys(model.phrases)).map((one) => model.phrases[one]);
    this.isFromXml = model.topLevel.some(({ element }) => element);
  }

  readonly conceptOf = remembered((modelClass: ModelClass): Label => {
    const key = modelClass.name;
    return this.label(key, this.phrase(key, "concept.label", "label") ?? this.classWords(key));
  });

  readonly termsOf = remembered((className: string): readonly Term[] =>
    attributesOf(this.model, className).map((owned) => this.term(owned)),
  );

  readonly valueOf = (ownerKey: string, { name }: DomainValue): Label => {
    const key = `${ownerKey}.${name}`;
    // A value is a code, which has no words to split and no plural.
    const singular = this.given.get(key)?.text ?? this.phrase(key, "instance.label", "label") ?? name;
    return { key, singular, plural: singular };
  };

  readonly methodsOf = remembered((className: string) =>
    ancestry(this.model, className).flatMap((owner) =>
      owner.methods.map((method) => ({ method, phrase: this.methodPhrase(owner, method) })),
    ),
  );

  private knownParameters: readonly Parameter[] | undefined;

  get parameters(): readonly Parameter[] {
    return (this.knownParameters ??=
      this.declared.length > 0
        ? this.declared.map((parameter) => this.declaredParameter(parameter))
        : this.model.topLevel.map((top) => ({ ...top, wording: this.wording(top) })));
  }

  genderOf(noun: string): Gender {
    return this.phrase(`@${noun}`, "gender") === "FEMALE" ? "feminine" : "masculine";
  }

  private phrase(key: string, ...facets: string[]): string | undefined {
    for (const phrases of this.phrases)
      for (const facet of facets) if (phrases[`${key}#${facet}`]?.trim()) return phrases[`${key}#${facet}`].trim();
    return undefined;
  }

  private label(key: string, words: string, ownPlural?: string): Label {
    const given = this.given.get(key);
    const singular = given?.text ?? words;
    const plural = given?.plural ?? this.phrase(`@${singular}`, "plural") ?? (given ? undefined : ownPlural);
    return { key, singular, plural: plural ?? pluralOf(singular) };
  }

  private classWords(className: string): string {
    const words = wordsOf(simpleName(className));
    return this.isFromXml ? words.replace(/ type$/, "") : words;
  }

  private term({ owner, attribute }: OwnedAttribute): Term {
    const key = `${owner.name}.${attribute.name}`;
    const navigation = this.phrase(key, "phrase.navigation", "sentence.navigation") ?? "";
    const action = this.phrase(key, "phrase.action", "sentence.action") ?? "";
    const [, voiced] = /\{(?!this\b|\d)([^{},]+)[^{}]*\}/.exec(`${navigation} ${action}`) ?? [];
    const words = wordsOf(attribute.name);
    if (isMany(attribute)) {
      const label = voiced ? this.label(key, voiced) : this.label(key, singularOf(words), pluralOf(words));
      return { owner, attribute, label };
    }
    if ((this.model.classes.get(attribute.type)?.valueType ?? attribute.type) !== "boolean") {
      // Of `{duration} (in years) of {this}`, all that comes before `of` is the label.
      const [, rest = ""] = /^\{[^{}]+\}( [^{}]+) \S+ \{this\}$/.exec(navigation) ?? [];
      return { owner, attribute, label: this.label(key, voiced ? voiced + rest : words) };
    }
    const label = this.label(key, voiced ?? words.replace(/^is /, ""));
    const stated = this.given.has(key) ? undefined : /^\{this\} ([^{}]+)$/.exec(navigation)?.[1];
    return { owner, attribute, label, predicate: stated ?? predicateOf(label.singular) };
  }

  private methodPhrase(owner: ModelClass, { name, parameters, returns, isStatic }: Method): string {
    // A .voc names the types of the arguments as Java does, so overloads are told apart only by their number.
    const start = `${owner.name}.${name}(`;
    for (const phrases of this.phrases)
      for (const key in phrases) {
        const [, types] =
          (key.startsWith(start) && /\((.*)\)#(?:phrase|sentence)\.(?:navigation|action)$/.exec(key)) || [];
        if (types !== undefined && (types.match(/[^,]+/g)?.length ?? 0) === parameters.length)
          return phrases[key].trim();
      }
    const words = wordsOf(name);
    const given = parameters.map((_, at) => `{${at}}`).join(", ");
    if (isStatic) return `${words} ${given}`.trim();
    if (returns === "boolean") return `{this} ${words} ${given}`.trim();
    return `${words.replace(/^get /, "the ")} of {this}${given && ` with ${given}`}`;
  }

  /** A parameter that is named after its class follows the label of the class. */
  private wording({ name, type }: Pick<TopLevel, "name" | "type">): string {
    const modelClass = this.model.classes.get(type);
    const own = wordsOf(name);
    const isNamesake = modelClass && own.toLowerCase() === this.classWords(type).toLowerCase();
    const noun = isNamesake ? this.conceptOf(modelClass).singular : own;
    return withArticle(this.locale, noun, this.genderOf(noun));
  }

  private declaredParameter({ name, type, wording }: DeclaredParameter): Parameter {
    const roots = this.model.topLevel.filter((top) => top.type === type);
    // One element cannot stand for two parameters.
    const isSole = roots.length === 1 && this.declared.filter((other) => other.type === type).length === 1;
    const element = (isSole ? roots[0] : roots.find((top) => top.name === name))?.element;
    return { name, type, wording: wording ?? this.wording({ name, type }), ...(element && { element }) };
  }
}

/** The editor asks again at every keystroke. */
const latest = new WeakMap<ObjectModel, { readonly key: string; readonly words: Words }>();

function noTables(href: string): never {
  throw new Error(`There is no table ${href}, because these sentences are not in a file.`);
}

export function vocabularyFor(model: ObjectModel, settings: VocabularySettings = {}): Vocabulary {
  const { locale = DEFAULT_LOCALE, parameters = [], labels = [], lookUpTable = noTables } = settings;
  const key = JSON.stringify([locale, parameters, labels]);
  const known = latest.get(model);
  const words = known?.key === key ? known.words : new Words(model, locale, parameters, labels);
  latest.set(model, { key, words });
  return {
    model,
    locale,
    get parameters() {
      return words.parameters;
    },
    conceptOf: words.conceptOf,
    termsOf: words.termsOf,
    valueOf: words.valueOf,
    methodsOf: words.methodsOf,
    withArticle: (noun, plural) => withArticle(locale, plural ?? noun, words.genderOf(noun), plural !== undefined),
    lookUpTable,
  };
}

/** The words for a model in one locale, with what else a ruleset's sentences and tables can name. */
import type { DomainValue, Method, ModelClass, ObjectModel, OwnedAttribute, XmlName } from "../model/model.js";

/** A named, typed part of the message. */
export interface Parameter {
  readonly name: string;
  /** A primitive or a class. */
  readonly type: string;
  /** `the customer`. A sentence may put it in single quotes. */
  readonly wording: string;
  readonly element?: XmlName;
}

export interface Label {
  /** What it is stored under: `CLASS`, `CLASS.attribute` or `CLASS.VALUE`. */
  readonly key: string;
  /** Without an article: `first name`. */
  readonly singular: string;
  readonly plural: string;
}

export interface Term extends OwnedAttribute {
  readonly label: Label;
  /** For a boolean, what follows its owner: `is approved`. */
  readonly predicate?: string;
}

/** A CSV or JSON file beside the rules: rows with named columns. */
export interface LookUpTable {
  readonly format: "csv" | "json";
  /** Only for CSV. */
  readonly delimiter?: string;
  readonly columns: readonly { readonly name: string; readonly type: "text" | "decimal" | "boolean" | "date" }[];
}

export interface Vocabulary {
  readonly model: ObjectModel;
  readonly locale: string;
  /** The declared ones, or else the model's top-level classes. */
  readonly parameters: readonly Parameter[];
  conceptOf(modelClass: ModelClass): Label;
  /** Inherited attributes too. Two may have the same label, which makes that phrase ambiguous. */
  termsOf(className: string): readonly Term[];
  /** `ownerKey` is the key of the class or the attribute that has the domain. */
  valueOf(ownerKey: string, value: DomainValue): Label;
  /** With the words that a sentence would call each by, in which `{this}` and `{0}` stand for values. */
  methodsOf(className: string): readonly { readonly method: Method; readonly phrase: string }[];
  /** `the first name`, in the locale. With `plural`, that is used instead. */
  withArticle(singular: string, plural?: string): string;
  /** `href` is relative to the rules. Throws an `Error` that says why the table cannot be used. */
  lookUpTable(href: string): LookUpTable;
}

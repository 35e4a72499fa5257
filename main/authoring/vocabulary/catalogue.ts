/** A whole vocabulary as entries to browse. */
import { type DomainValue, isMany, isPrimitive, type ModelClass, type Primitive } from "../model/model.js";
import { ofOwner } from "./locales.js";
import type { Entry } from "./protocol.js";
import type { Term, Vocabulary } from "./vocabulary.js";
import { simpleName } from "./words.js";

const TYPE_WORDS: Partial<Record<Primitive, string>> = {
  integer: "whole number",
  decimal: "number",
  boolean: "yes or no",
  dateTime: "date and time",
};

const typeWords = (type: string): string => (isPrimitive(type) ? (TYPE_WORDS[type] ?? type) : simpleName(type));

function valueEntries(vocabulary: Vocabulary, ownerKey: string, domain: readonly DomainValue[] = []): Entry[] {
  return domain.map((value) => {
    const { key, singular } = vocabulary.valueOf(ownerKey, value);
    return {
      kind: "value",
      key,
      name: value.name,
      label: singular,
      reads: singular,
      documentation: value.documentation,
    };
  });
}

function attributeEntry(vocabulary: Vocabulary, { attribute, label, predicate }: Term, owner: string): Entry {
  const { name, type, least, most, access, documentation, domain } = attribute;
  const typeClass = vocabulary.model.classes.get(type);
  const plural = isMany(attribute) ? label.plural : undefined;
  const noun = vocabulary.withArticle(label.singular, plural);
  // An amount with a currency is, to a sentence, a number.
  const valueType = typeClass?.domain ? undefined : typeClass?.valueType;
  return {
    kind: "attribute",
    key: label.key,
    name,
    label: label.singular,
    plural,
    reads: predicate ? `${owner} ${predicate}` : `${noun} ${ofOwner(vocabulary.locale, owner)}`,
    type: typeClass && !valueType ? vocabulary.conceptOf(typeClass).singular : typeWords(valueType ?? type),
    typeKey: typeClass?.name,
    cardinality: least === most ? `${least}` : `${least}..${most ?? "*"}`,
    access: access === "read-write" ? undefined : access,
    documentation,
    members: domain && valueEntries(vocabulary, label.key, domain),
  };
}

function classEntry(vocabulary: Vocabulary, modelClass: ModelClass, wording: string | undefined): Entry {
  const { name, documentation, valueType, domain } = modelClass;
  const { key, singular, plural } = vocabulary.conceptOf(modelClass);
  const reads = wording ?? vocabulary.withArticle(singular);
  const members = [
    ...vocabulary.termsOf(name).map((term) => attributeEntry(vocabulary, term, reads)),
    ...valueEntries(vocabulary, key, domain),
  ];
  return {
    kind: "class",
    key,
    name,
    label: singular,
    plural,
    reads,
    type: valueType && typeWords(valueType),
    documentation,
    members,
  };
}

/** The classes of the parameters come first, and the others by their labels. */
export function catalogueOf(vocabulary: Vocabulary): Entry[] {
  const wordings = new Map(vocabulary.parameters.toReversed().map(({ type, wording }) => [type, wording]));
  const { compare } = new Intl.Collator("en");
  return [...vocabulary.model.classes.values()]
    .map((modelClass) => classEntry(vocabulary, modelClass, wordings.get(modelClass.name)))
    .sort((a, b) => Number(wordings.has(b.key)) - Number(wordings.has(a.key)) || compare(a.label, b.label));
}

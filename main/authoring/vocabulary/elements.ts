/** From a label's key back to what it labels. */
import type { DomainValue, ModelClass, ObjectModel, OwnedAttribute } from "../model/model.js";
import type { Term, Vocabulary } from "./vocabulary.js";

type Labelled =
  { readonly modelClass: ModelClass } | OwnedAttribute | { readonly ownerKey: string; readonly value: DomainValue };

/** The name of a class, of an attribute and of a value may each hold dots. */
export function elementOf({ classes }: ObjectModel, key: string): Labelled | undefined {
  const modelClass = classes.get(key);
  if (modelClass) return { modelClass };
  for (let dot = key.indexOf("."); dot >= 0; dot = key.indexOf(".", dot + 1)) {
    const owner = classes.get(key.slice(0, dot));
    if (!owner) continue;
    const rest = key.slice(dot + 1);
    const own = owner.domain?.find(({ name }) => name === rest);
    if (own) return { ownerKey: owner.name, value: own };
    for (const attribute of owner.attributes) {
      if (attribute.name === rest) return { owner, attribute };
      const value = attribute.domain?.find(({ name }) => `${attribute.name}.${name}` === rest);
      if (value) return { ownerKey: `${owner.name}.${attribute.name}`, value };
    }
  }
  return undefined;
}

export function wordsFor(vocabulary: Vocabulary, key: string): Pick<Term, "label" | "predicate"> | undefined {
  const element = elementOf(vocabulary.model, key);
  if (!element) return undefined;
  if ("modelClass" in element) return { label: vocabulary.conceptOf(element.modelClass) };
  if ("value" in element) return { label: vocabulary.valueOf(element.ownerKey, element.value) };
  return vocabulary.termsOf(element.owner.name).find(({ label }) => label.key === key);
}

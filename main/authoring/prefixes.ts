import type { Schema } from "../engine/schematron/schema.js";
import { isNCName, type Name, XML_NAMESPACE } from "../engine/tree/names.js";
import { STANDARD_PREFIXES } from "../engine/xpath/namespaces.js";

/** The last word of a URI, such as `invoice` for `urn:example:Invoice-2`, or the initials of `purchase-order`. */
function stemOf(uri: string): string {
  const part = uri.split(/[:/#]/).findLast((each) => /[a-z]{2}/i.test(each)) ?? "";
  const words = part.toLowerCase().match(/[a-z]+/g) ?? [];
  const stem = words.length > 1 ? words.map((word) => word[0]).join("") : words.join("");
  return isNCName(stem) && !stem.startsWith("xml") ? stem : "ns";
}

/** Chooses the prefixes by which a schema can name the nodes of a message. */
export class Prefixes {
  /** URIs by prefix: the schema's own, and those that have been chosen since. */
  readonly namespaces: Map<string, string>;
  private readonly implied: ReadonlyMap<string, string>;

  constructor({ namespaces, element }: Schema) {
    this.namespaces = new Map([...namespaces, ["xml", XML_NAMESPACE]]);
    this.implied = new Map([...STANDARD_PREFIXES, ...element.namespaces()]);
  }

  /** One that the schema declares, else the message's own if that is free, else a new one. */
  for({ uri, prefix }: Pick<Name, "uri" | "prefix">): string {
    const { namespaces, implied } = this;
    if (namespaces.get(prefix) === uri) return prefix;
    for (const [declared, bound] of namespaces) if (bound === uri) return declared;
    const stem = prefix || stemOf(uri);
    let chosen = stem;
    for (let count = 2; namespaces.has(chosen) || (implied.get(chosen) ?? uri) !== uri; count++) chosen = stem + count;
    namespaces.set(chosen, uri);
    return chosen;
  }
}

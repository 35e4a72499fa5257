import { Features } from "../xpath/compile/features.js";
import type { Shared } from "../xpath/compile/scope.js";
import type { Statics } from "../xpath/context.js";

/** Compiled expressions, kept from one compilation to the next, so that an edit costs only what it touched. */
export class CodeCache {
  readonly features = new Features();
  private readonly byStatics = new Map<string, Shared>();

  sharedBy({ namespaces, baseUri, xpath1, decimalFormats }: Statics): Shared {
    const key = JSON.stringify([[...namespaces], baseUri, xpath1, [...(decimalFormats ?? [])]]);
    const shared = this.byStatics.get(key) ?? { features: this.features, codes: new Map(), patterns: new Map() };
    this.byStatics.set(key, shared);
    return shared;
  }
}

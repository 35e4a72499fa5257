import { Frame, constantCode } from "./compile/code.js";
import { asXPathError, compileExpression } from "./compile/compile.js";
import type { Scope } from "./compile/scope.js";
import { type Resources, Run } from "./context.js";
import { fail } from "./error.js";
import { STANDARD_PREFIXES } from "./namespaces.js";
import type { Item, Sequence } from "./values/item.js";

export interface EvaluateOptions extends Partial<Pick<Scope, "baseUri" | "xpath1" | "decimalFormats" | "plain">> {
  readonly item?: Item;
  /** Beyond the standard prefixes. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** By `nameKey`. */
  readonly variables?: Readonly<Record<string, Sequence>>;
  readonly run?: Run;
}

export const NO_RESOURCES: Resources = {
  document: (uri) => fail("FODC0002", `No file can be read here, so neither can ${uri}.`),
  text: (uri) => fail("FOUT1170", `No file can be read here, so neither can ${uri}.`),
};

/** Compiles and evaluates one expression by itself. Throws an `XPathError`. */
export function evaluate(text: string, options: EvaluateOptions = {}): Sequence {
  const { item, baseUri, xpath1 = false, decimalFormats, plain, variables = {}, run = new Run(NO_RESOURCES) } = options;
  const code = compileExpression(text, {
    namespaces: new Map([...STANDARD_PREFIXES, ...Object.entries(options.namespaces ?? {})]),
    baseUri,
    xpath1,
    decimalFormats,
    plain,
    variable: (key) => (Object.hasOwn(variables, key) ? constantCode(variables[key], "item") : undefined),
  });
  try {
    return code.all(item, new Frame(run, item));
  } catch (error) {
    throw asXPathError(error);
  }
}

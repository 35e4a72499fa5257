import { DECLARATIONS } from "../engine/xpath/compile/lookup.js";
import { FUNCTION_NOTES } from "./function-notes.js";
import { isXPath1Function } from "./portability.js";
import type { FunctionHelp } from "./protocol.js";

interface Declared {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly implicit?: string;
  readonly variadic?: boolean;
}

/** XSLT's own, which the engine compiles without a declaration that could be read here. */
const FROM_XSLT: readonly Declared[] = [
  { name: "fn:current", parameters: [], result: "item()" },
  { name: "fn:document", parameters: ["item()*"], result: "node()*" },
  { name: "fn:document", parameters: ["item()*", "node()"], result: "node()*" },
  { name: "fn:key", parameters: ["xs:string", "xs:anyAtomicType*"], result: "node()*" },
  { name: "fn:key", parameters: ["xs:string", "xs:anyAtomicType*", "node()"], result: "node()*" },
];

function declarationsOf(name: string): readonly Declared[] {
  if (name.startsWith("xs:")) return [{ name, parameters: ["xs:anyAtomicType?"], result: `${name}?` }];
  return [...DECLARATIONS, ...FROM_XSLT].filter(
    (declared) => declared.name === (name.includes(":") ? name : `fn:${name}`),
  );
}

function signaturesOf(name: string, names: readonly string[]): string[] {
  return declarationsOf(name)
    .flatMap((declared) =>
      declared.implicit ? [{ ...declared, parameters: declared.parameters.slice(0, -1) }, declared] : [declared],
    )
    .sort((a, b) => a.parameters.length - b.parameters.length)
    .map(({ parameters, result, variadic }) => {
      const list = parameters.map((type, at) => `$${names[at]} as ${type}`);
      return `${name}(${[...list, ...(variadic ? ["…"] : [])].join(", ")}) as ${result}`;
    });
}

/** The commonly used functions. Their types come from the engine's own declarations. */
export function functionHelp(): FunctionHelp[] {
  return Object.entries(FUNCTION_NOTES).flatMap(([category, notes]) =>
    notes.map(([call, summary, example, result]) => {
      const [name, ...names] = call.match(/[\w:-]+/g) ?? [call];
      return {
        name,
        category: category as FunctionHelp["category"],
        signatures: signaturesOf(name, names),
        summary,
        example,
        ...(result !== undefined && { result }),
        xpath1: isXPath1Function(name),
      };
    }),
  );
}

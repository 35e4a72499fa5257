/** The functions that XSLT adds to XPath's, apart from those that read a stylesheet's declarations. */
import { XNode, inDocumentOrder } from "../tree/node.js";
import type { Name } from "../tree/names.js";
import { resolveHref } from "../uri.js";
import { builtInCallable, signatureOf } from "../xpath/compile/built-ins.js";
import { type Evaluator, Uses, itemCode, one, shapeOf } from "../xpath/compile/code.js";
import { findFunction } from "../xpath/compile/lookup.js";
import { numeric1 } from "../xpath/compile/operands.js";
import type { Callable } from "../xpath/compile/scope.js";
import type { Run, Statics } from "../xpath/context.js";
import { fail } from "../xpath/error.js";
import { type BuiltIn, define } from "../xpath/functions/define.js";
import { baseUriOf } from "../xpath/functions/nodes.js";
import { FN, XS, nameKey } from "../xpath/namespaces.js";
import { Derived } from "../xpath/values/atomic.js";
import { type Item, type Sequence, stringValue } from "../xpath/values/item.js";
import { isAtomicType } from "../xpath/values/types.js";
import { isInstruction } from "./body.js";
import { EXSLT, exsltFunctions } from "./exslt.js";
import { XSLT } from "./host.js";
import { stateOf } from "./instruction.js";
import { Output, Wanted } from "./output.js";
import { parseName } from "./syntax.js";
import { heldCode } from "./variables.js";

const URIS: Readonly<Record<string, string>> = { fn: FN, ...EXSLT };

const PROPERTIES = new Map([
  ["version", "3.0"],
  ["vendor", "Rulewright"],
  ["product-name", "Rulewright"],
  ["is-schema-aware", "no"],
  ["supports-backwards-compatibility", "yes"],
  ["supports-namespace-axis", "yes"],
  ["supports-higher-order-functions", "yes"],
  ["supports-serialization", "no"],
  ["supports-streaming", "no"],
  ["supports-dynamic-evaluation", "no"],
  ["xpath-version", "3.1"],
  ["xsd-version", "1.1"],
]);

const nameIn = (text: string, { namespaces }: Statics, errorCode: string, unprefixed = ""): Name =>
  parseName(text, namespaces, unprefixed) ?? fail(errorCode, `"${text}" is not a name, or its prefix is not declared.`);

/** A reference that is a node is relative to that node's file, unless there is a `base`. */
function documents(references: Sequence, base: XNode | undefined, run: Run, { baseUri }: Statics): readonly XNode[] {
  return inDocumentOrder(
    references.map((reference) => {
      const origin = base ?? (reference instanceof XNode ? reference : undefined);
      const href = stringValue(reference).replace(/#.*/s, "");
      return run.resources.document(resolveHref(href, (origin && baseUriOf(origin)) ?? baseUri ?? ""));
    }),
  );
}

function copies(items: Sequence): Sequence {
  const out = new Output(Wanted.Items);
  for (const item of items) {
    if (item instanceof XNode) out.copy(item);
    else out.item(item);
  }
  return out.items;
}

function isFunction(text: string, arities: readonly number[], statics: Statics): boolean {
  const name = nameIn(text, statics, "XTDE1400", FN);
  return arities.some((arity) => findFunction(name, arity, statics));
}

const ANY_ARITY = Array.from({ length: 20 }, (_, arity) => arity);
const DYNAMIC = { dynamic: true };

const DEFINITIONS: readonly BuiltIn[] = [
  define("fn:document", ["item()*"], "node()*", (uris, run, where) => documents(uris, undefined, run, where), DYNAMIC),
  define("fn:document", ["item()*", "node()"], "node()*", documents, DYNAMIC),
  define("fn:system-property", ["xs:string"], "xs:string", (text, _, statics) => {
    const { uri, local } = nameIn(
      text,
      { ...statics, namespaces: new Map([["xsl", XSLT], ...statics.namespaces]) },
      "XTDE1390",
    );
    return (uri === XSLT && PROPERTIES.get(local)) || "";
  }),
  define("fn:function-available", ["xs:string"], "xs:boolean", (text, _, where) => isFunction(text, ANY_ARITY, where)),
  define("fn:function-available", ["xs:string", "xs:integer"], "xs:boolean", (text, arity, _, where) =>
    isFunction(text, [Number(arity)], where),
  ),
  define("fn:element-available", ["xs:string"], "xs:boolean", (text, _, statics) => {
    const { uri, local } = nameIn(text, statics, "XTDE1440");
    return uri === XSLT && isInstruction(local);
  }),
  define("fn:type-available", ["xs:string"], "xs:boolean", (text, _, statics) => {
    const { uri, local } = nameIn(text, statics, "XTDE1428");
    return uri === XS && isAtomicType(local);
  }),
  define("fn:copy-of", ["item()*"], "item()*", copies, { implicit: "item" }),
  // Trees keep no unparsed entities.
  define("fn:unparsed-entity-uri", ["xs:string"], "xs:anyURI", () => new Derived("anyURI", "")),
  ...exsltFunctions,
];

const LIBRARY = new Map<string, Callable>();

export const functionKey = (uri: string, local: string, arity: number): string => `${nameKey(uri, local)}#${arity}`;

for (const definition of DEFINITIONS) {
  const [prefix, local] = definition.name.split(":");
  const { length } = definition.parameters;
  for (const arity of definition.implicit ? [length - 1, length] : [length]) {
    const callable = builtInCallable(definition, arity);
    const uses = Uses.Run | Uses.Scope | (local === "copy-of" || prefix !== "fn" ? Uses.Effect : Uses.Nothing);
    LIBRARY.set(functionKey(URIS[prefix], local, arity), {
      signature: callable.signature,
      compile(args, scope) {
        const code = callable.compile(args, scope);
        return heldCode(code, code.uses | uses, code.many ? code.all : code.first);
      },
    });
  }
}

function defineOnFrame(local: string, result: string, read: Evaluator<Item | Sequence>): void {
  const signature = signatureOf([], result);
  const code = heldCode(shapeOf(signature.result), Uses.Frame, read);
  LIBRARY.set(functionKey(FN, local, 0), { signature, compile: () => code });
}

defineOnFrame("current", "item()", (_, { current }) => current ?? fail("XTDE1360", "There is no current() item here."));
defineOnFrame(
  "current-group",
  "item()*",
  (_, frame) => stateOf(frame).group ?? fail("XTDE1061", "current-group() works only inside xsl:for-each-group."),
);
defineOnFrame(
  "current-grouping-key",
  "xs:anyAtomicType*",
  (_, frame) => stateOf(frame).groupingKey ?? fail("XTDE1071", "There is no current-grouping-key() here."),
);

LIBRARY.set(functionKey(FN, "regex-group", 1), {
  signature: signatureOf(["xs:integer"], "xs:string"),
  compile: ([{ uses, first }]) =>
    itemCode(
      one("string"),
      uses | Uses.Frame,
      (item, frame) => stateOf(frame).captured[numeric1(first(item, frame))] ?? "",
    ),
});

export const libraryFunction = (key: string): Callable | undefined => LIBRARY.get(key);

/** Finding a function by its name and its number of arguments. */
import type { Name } from "../../tree/names.js";
import { nearest } from "../../spelling.js";
import { fail } from "../error.js";
import type { BuiltIn } from "../functions/define.js";
import { BUILT_INS } from "../functions/library.js";
import { FN, STANDARD_PREFIXES, XS } from "../namespaces.js";
import type { WrittenName } from "../syntax/ast.js";
import type { Integer, QName } from "../values/atomic.js";
import { builtInCallable, signatureOf } from "./built-ins.js";
import { LIST_TYPES, canCastTo, castCode } from "./casts.js";
import { Uses, itemCode, maybe, usesOf } from "./code.js";
import { namedFunction } from "./function-items.js";
import { INTRINSICS, type Intrinsic } from "./intrinsics.js";
import { nativeOf } from "./operands.js";
import { type Callable, type Scope, resolveName, written } from "./scope.js";

const FUNCTION_LOOKUP: Intrinsic = {
  name: "fn:function-lookup",
  parameters: ["xs:QName", "xs:integer"],
  result: "function(*)?",
  compile(args, scope) {
    const { parameters } = signatureOf(this.parameters, this.result);
    const [name, arity] = args.map((arg, at) => nativeOf(arg, parameters[at], "Each argument of function-lookup()"));
    return itemCode(maybe("item"), usesOf(...args) | Uses.Focus | Uses.Effect, (item, frame) => {
      const wanted = name(item, frame) as QName;
      const callable = findFunction(wanted, Number(arity(item, frame) as Integer), scope);
      return callable && namedFunction(wanted, callable, scope).first(item, frame);
    });
  },
};

type Declaration = BuiltIn | Intrinsic;

/** Every standard function but the constructors, each with one entry for each signature. */
export const DECLARATIONS: readonly Declaration[] = [...INTRINSICS, FUNCTION_LOOKUP, ...BUILT_INS];

const byName = new Map<string, Declaration[]>();
for (const declaration of DECLARATIONS)
  byName.set(declaration.name, [...(byName.get(declaration.name) ?? []), declaration]);

const PREFIXES = new Map([...STANDARD_PREFIXES].map(([prefix, uri]) => [uri, prefix]));
const MOST_ARGUMENTS = 1_000_000;
const LEFT_OUT = /^(?:(?:uri-)?collection|(?:available-)?environment-variables?|transform|load-xquery-module)$/;

const declarationsOf = ({ uri, local }: Name): readonly Declaration[] =>
  byName.get(`${PREFIXES.get(uri)}:${local}`) ?? [];

function takes(declaration: Declaration, arity: number): boolean {
  const { length } = declaration.parameters;
  if (declaration.variadic) return arity >= length && arity <= MOST_ARGUMENTS;
  return arity === length || (arity === length - 1 && "implicit" in declaration && declaration.implicit !== undefined);
}

const callables = new Map<string, Callable>();

export function findFunction(name: Name, arity: number, scope: Scope): Callable | undefined {
  const { uri, local } = name;
  if (uri === XS && arity === 1 && canCastTo(local)) {
    const signature = signatureOf(
      ["xs:anyAtomicType?"],
      LIST_TYPES.has(local) ? `xs:${LIST_TYPES.get(local)}*` : `xs:${local}?`,
    );
    return { signature, compile: ([arg], where) => castCode(arg, local, true, where) };
  }
  const declaration = declarationsOf(name).find((candidate) => takes(candidate, arity));
  if (!declaration) return scope.callable?.(uri, local, arity);
  const key = `${declaration.name}#${arity}`;
  let callable = callables.get(key);
  if (!callable)
    callables.set(
      key,
      (callable =
        "compile" in declaration ? intrinsicCallable(declaration, arity) : builtInCallable(declaration, arity)),
    );
  return callable;
}

function intrinsicCallable(intrinsic: Intrinsic, arity: number): Callable {
  const parameters = Array.from({ length: arity }, (_, at) => intrinsic.parameters[at] ?? intrinsic.parameters[0]);
  return {
    signature: signatureOf(parameters, intrinsic.result),
    compile: (args, scope) => intrinsic.compile(args, scope),
  };
}

export function requireFunction(
  writtenName: WrittenName,
  arity: number,
  scope: Scope,
): { name: Name; callable: Callable } {
  const name = resolveName(writtenName, scope, FN);
  const callable = findFunction(name, arity, scope);
  if (callable) return { name, callable };
  if (arity > Number.MAX_SAFE_INTEGER) fail("FOAR0002", "No function takes so many arguments.", writtenName);
  const counts = Array.from({ length: 12 }, (_, count) => count).filter((count) => findFunction(name, count, scope));
  if (counts.length > 0) {
    const allowed = counts.length > 6 ? `at least ${counts[0]}` : counts.join(" or ");
    const noun = allowed === "1" ? "argument" : "arguments";
    fail("XPST0017", `${written(writtenName)}() takes ${allowed} ${noun}, not ${arity}.`, writtenName);
  }
  if (name.uri === FN && LEFT_OUT.test(name.local)) {
    fail("XPST0017", `${written(writtenName)}() is a standard function that Rulewright does not support.`, writtenName);
  }
  const known = [...byName.keys()].map((key) => key.replace(/^fn:/, ""));
  const suggestion = nearest(written(writtenName), known);
  return fail(
    "XPST0017",
    `There is no function ${written(writtenName)}().${suggestion ? ` Did you mean ${suggestion}()?` : ""}`,
    writtenName,
  );
}

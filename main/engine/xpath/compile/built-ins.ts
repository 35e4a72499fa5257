/** Turns the declarations of functions/ into what the compiler calls. */
import type { Statics } from "../context.js";
import type { BuiltIn } from "../functions/define.js";
import { STANDARD_PREFIXES } from "../namespaces.js";
import { parseSequenceType } from "../syntax/parse.js";
import { Double } from "../values/atomic.js";
import { type Item, type Sequence, type Signature, stringValue } from "../values/item.js";
import { isBlank } from "../values/lexical.js";
import type { SequenceType } from "../values/sequence-type.js";
import {
  type Code,
  type Evaluator,
  Uses,
  contextCode,
  itemCode,
  noContext,
  one,
  sequenceCode,
  shapeOf,
  usesOf,
} from "./code.js";
import { compatible, nativeOf } from "./operands.js";
import { type Callable, type Scope, resolveType } from "./scope.js";

const STANDARD: Statics = { namespaces: STANDARD_PREFIXES, baseUri: undefined, xpath1: false };
const types = new Map<string, SequenceType>();

function typeNamed(text: string): SequenceType {
  let type = types.get(text);
  if (!type) types.set(text, (type = resolveType(parseSequenceType(text), STANDARD)));
  return type;
}

/** From types that are written with the standard prefixes. */
export const signatureOf = (parameters: readonly string[], result: string): Signature => ({
  parameters: parameters.map(typeNamed),
  result: typeNamed(result),
});

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];

export const argumentRole = (name: string, at: number, count: number): string =>
  `${count === 1 ? "The" : at < ORDINALS.length ? `The ${ORDINALS[at]}` : "Each"} argument of ${name.replace(/^fn:/, "")}()`;

const contextString = itemCode(one("string"), Uses.Item, (item) => stringValue(item ?? noContext()));
const NAME_FUNCTIONS = new Set(["fn:name", "fn:local-name", "fn:namespace-uri"]);

export function builtInCallable(definition: BuiltIn, arity: number): Callable {
  const { parameters, implicit } = definition;
  const declared = Array.from(
    { length: Math.max(arity, parameters.length) },
    (_, at) => parameters[at] ?? parameters.at(-1),
  );
  const full = signatureOf(declared, definition.result);
  return {
    signature: { ...full, parameters: full.parameters.slice(0, arity) },
    compile: (args, scope) =>
      compileCall(
        definition,
        full,
        arity < parameters.length ? [...args, implicit === "string" ? contextString : contextCode] : args,
        scope,
      ),
  };
}

function compileCall(
  definition: BuiltIn,
  { parameters, result }: Signature,
  args: readonly Code[],
  scope: Scope,
): Code {
  const natives = args.map((arg, at) =>
    nativeOf(
      scope.xpath1 ? compatible(arg, parameters[at]) : arg,
      parameters[at],
      argumentRole(definition.name, at, args.length),
    ),
  );
  const isListSearch = definition.name === "fn:contains" && args.length === 2 && args[0].constant && !scope.plain;
  const call = isListSearch ? listSearch(natives[0], natives[1]) : invoker(definition, natives, scope);
  let uses = NAME_FUNCTIONS.has(definition.name) && args[0] === contextCode ? Uses.Name : usesOf(...args);
  // A function item may do anything, and values that are compared may be dates, which take the run's time zone.
  if (definition.dynamic) uses |= definition.name === "fn:trace" ? Uses.Effect : Uses.Run;
  if (parameters.some(({ item }) => item?.type === "function")) uses |= Uses.Effect;
  if (result.item?.type === "node" && !definition.name.startsWith("fn:doc") && definition.dynamic) uses |= Uses.Effect;

  const name = result.item?.type === "atomic" ? result.item.name : undefined;
  const shape = name === "string" || name === "integer" ? { ...shapeOf(result), sort: name } : shapeOf(result);
  if (shape.many) return sequenceCode(shape, uses, call as Evaluator<Sequence>);
  if (definition.name === "fn:normalize-space") {
    const [text] = natives as Evaluator<string | undefined>[];
    const test: Evaluator<boolean> = (item, frame) => !isBlank(text(item, frame) ?? "");
    const code = itemCode(shape, uses, call as Evaluator<string>, scope.plain ? undefined : test);
    code.normalised = args[0] === contextString ? contextCode : args[0];
    return code;
  }
  if (name !== "double") return itemCode(shape, uses, call as Evaluator<Item | undefined>);
  return itemCode(shape, uses, (item, frame) => {
    const value = call(item, frame) as number | undefined;
    return value === undefined ? value : new Double(value);
  });
}

function invoker(
  { implementation: f, variadic }: BuiltIn,
  args: readonly Evaluator<unknown>[],
  scope: Scope,
): Evaluator<unknown> {
  const [a, b, c] = args;
  if (variadic) return (item, frame) => f(...args.map((arg) => arg(item, frame)));
  if (args.length === 1) return (item, frame) => f(a(item, frame), frame.run, scope);
  if (args.length === 2) return (item, frame) => f(a(item, frame), b(item, frame), frame.run, scope);
  if (args.length === 3) return (item, frame) => f(a(item, frame), b(item, frame), c(item, frame), frame.run, scope);
  return (item, frame) => f(...args.map((arg) => arg(item, frame)), frame.run, scope);
}

const MOST_ANSWERS = 256;
/** A longer string may be a view of a message's text, which a cache would keep alive. */
const LONGEST_CODE = 12;

/** A code list is often written as `contains(' A B C … ', concat(' ', ., ' '))`, and messages repeat their codes. */
function listSearch(list: Evaluator<unknown>, code: Evaluator<unknown>): Evaluator<boolean> {
  const answers = new Map<string, boolean>();
  return (item, frame) => {
    const text = (list(item, frame) as string | undefined) ?? "";
    const part = (code(item, frame) as string | undefined) ?? "";
    let found = answers.get(part);
    if (found === undefined) {
      found = text.includes(part);
      if (part.length <= LONGEST_CODE && answers.size < MOST_ANSWERS) answers.set(part, found);
    }
    return found;
  };
}

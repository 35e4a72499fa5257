import type { Run, Statics } from "../context.js";
import { CODEPOINT, type Collation, collationOf } from "./collation.js";
import { type BuiltIn, define, type Native, type Traits } from "./define.js";

type Implementation<A extends string, B extends string, R extends string> = (
  a: Native<A>,
  b: Native<B>,
  collation: Collation,
  run: Run,
) => Native<R>;

/** Declares a function of two arguments, both with and without a collation's URI as the third. */
export function defineCollated<A extends string, B extends string, R extends string>(
  name: string,
  [first, second]: readonly [A, B],
  result: R,
  implementation: Implementation<A, B, R>,
  traits?: Traits,
): BuiltIn[] {
  const plain = (a: Native<A>, b: Native<B>, run: Run): Native<R> => implementation(a, b, CODEPOINT, run);
  const collated = (a: Native<A>, b: Native<B>, uri: string, run: Run, statics: Statics): Native<R> =>
    implementation(a, b, collationOf(uri, statics), run);
  return [
    define(name, [first, second], result, plain, traits),
    define(name, [first, second, "xs:string"], result, collated, traits),
  ];
}

import type { Run } from "../context.js";
import { type Atomic, Double } from "../values/atomic.js";
import { stringOf } from "../values/cast.js";
import { type Sequence, type Signature, XFunction } from "../values/item.js";
import { XMap } from "../values/map.js";
import type { SequenceType } from "../values/sequence-type.js";
import { type BuiltIn, define } from "./define.js";

const ITEMS: SequenceType = { item: { type: "item" }, occurrence: "*" };
const GENERATOR: SequenceType = {
  item: { type: "map", key: "string", value: { item: { type: "item" }, occurrence: "" } },
  occurrence: "",
};

class Method extends XFunction {
  readonly arity: number;

  constructor(
    private readonly types: Signature,
    readonly call: (args: readonly Sequence[]) => Sequence,
  ) {
    super();
    this.arity = types.parameters.length;
  }

  override get signature(): Signature {
    return this.types;
  }
}

/** A step of a linear congruential generator of 64 bits, with Knuth's constants. */
const advance = (state: bigint): bigint => BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);

/** From 0 up to but not including 1. */
const fraction = (state: bigint): number => Number(advance(state ^ (state >> 29n)) >> 11n) / 2 ** 53;

function permute(items: Sequence, seed: bigint): Sequence {
  const shuffled = [...items];
  for (let last = shuffled.length - 1, state = seed; last > 0; last--, state = advance(state)) {
    const other = Math.floor(fraction(state) * (last + 1));
    [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
  }
  return shuffled;
}

const generator = (state: bigint): XMap =>
  XMap.of([
    ["number", [new Double(fraction(state))]],
    ["next", [new Method({ parameters: [], result: GENERATOR }, () => [generator(advance(state))])]],
    ["permute", [new Method({ parameters: [ITEMS], result: ITEMS }, ([items]) => permute(items, state))]],
  ]);

function seeded(seed: Atomic | undefined, run: Run): XMap {
  let state = 0n;
  for (const char of stringOf(seed ?? run.now)) state = advance(state + BigInt(char.charCodeAt(0)));
  return generator(state);
}

const NAME = "fn:random-number-generator";

export const randomFunctions: readonly BuiltIn[] = [
  define(NAME, [], "map(*)", (run) => seeded(undefined, run), { dynamic: true }),
  define(NAME, ["xs:anyAtomicType?"], "map(*)", seeded, { dynamic: true }),
];

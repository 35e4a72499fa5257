/** The functions that the compiler handles itself, because they need the focus or can skip work. */
import { NO_LIMIT, Sink } from "./axes.js";
import { type Code, type Evaluator, Uses, constantCode, itemCode, noContext, one, testCode } from "./code.js";
import { viaFinder } from "./finder.js";
import { concatCode } from "./operators.js";
import type { Scope } from "./scope.js";

export interface Intrinsic {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly variadic?: boolean;
  compile(args: readonly Code[], scope: Scope): Code;
}

const intrinsic = (
  name: string,
  parameters: readonly string[],
  result: string,
  compile: Intrinsic["compile"],
): Intrinsic => ({
  name: `fn:${name}`,
  parameters,
  result,
  compile,
});

const negated = ({ uses, test, falseWithout, trueWithout }: Code): Code =>
  testCode(uses, (item, frame) => !test(item, frame)).decided(trueWithout, falseWithout);

const truth = ({ uses, test, falseWithout, trueWithout }: Code): Code =>
  testCode(uses, test).decided(falseWithout, trueWithout);

const exists = (arg: Code): Code =>
  arg.sort === "node" ? truth(arg) : testCode(arg.uses, (item, frame) => arg.first(item, frame) !== undefined);

function count({ all, route, uses }: Code): Code {
  const walk = route?.isDirect && route.walker();
  const counted: Evaluator<number> = walk
    ? (item, frame) => {
        const sink = new Sink(NO_LIMIT, undefined);
        walk(item, frame, sink);
        return sink.count;
      }
    : (item, frame) => all(item, frame).length;
  return itemCode(
    one("integer"),
    uses,
    viaFinder(route?.finder, 0, () => 1, counted),
  );
}

export const INTRINSICS: readonly Intrinsic[] = [
  intrinsic("true", [], "xs:boolean", () => constantCode([true], "boolean")),
  intrinsic("false", [], "xs:boolean", () => constantCode([false], "boolean")),
  intrinsic("boolean", ["item()*"], "xs:boolean", ([arg]) => truth(arg)),
  intrinsic("not", ["item()*"], "xs:boolean", ([arg]) => negated(arg)),
  intrinsic("exists", ["item()*"], "xs:boolean", ([arg]) => exists(arg)),
  intrinsic("empty", ["item()*"], "xs:boolean", ([arg]) => negated(exists(arg))),
  intrinsic("count", ["item()*"], "xs:integer", ([arg]) => count(arg).decided(arg.route ? arg.falseWithout : [])),
  intrinsic("position", [], "xs:integer", () =>
    itemCode(one("integer"), Uses.Position, (item, frame) => (item === undefined ? noContext() : frame.position)),
  ),
  intrinsic("last", [], "xs:integer", () =>
    itemCode(one("integer"), Uses.Size, (item, frame) => (item === undefined ? noContext() : frame.size)),
  ),
  {
    ...intrinsic("concat", ["xs:anyAtomicType?", "xs:anyAtomicType?"], "xs:string", (args, scope) =>
      concatCode(args, "Each argument of concat()", scope),
    ),
    variadic: true,
  },
];

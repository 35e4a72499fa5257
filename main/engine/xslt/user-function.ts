/** `xsl:function`. */
import { mindGrowth, mindList } from "../guard.js";
import { refuse } from "../problem.js";
import { argumentRole } from "../xpath/compile/built-ins.js";
import {
  type Code,
  type Evaluator,
  Frame,
  Uses,
  isAtomicSort,
  itemCode,
  many,
  maybe,
  sequenceCode,
  shapeOf,
  usesOf,
} from "../xpath/compile/code.js";
import { compatible } from "../xpath/compile/operands.js";
import type { Callable, Scope } from "../xpath/compile/scope.js";
import { fail } from "../xpath/error.js";
import type { Item, Signature } from "../xpath/values/item.js";
import { ANYTHING } from "../xpath/values/matching.js";
import type { Declaration } from "./declarations.js";
import { ANY_USE, INITIAL_STATE } from "./instruction.js";
import { type Program, Site } from "./site.js";
import { childrenBut, childrenNamed, required } from "./syntax.js";
import { converted, heldCode, heldValue, localCode, resultFor } from "./variables.js";

/** The local, between the state and the arguments, in which a tail call leaves its frame. */
const NEXT_CALL = 1;
const MOST_TAIL_CALLS = 10_000_000;

export class UserFunction implements Callable {
  readonly signature: Signature;
  private readonly name: string;
  private body: Evaluator<unknown> | undefined = undefined;

  constructor(
    readonly declaration: Declaration,
    private readonly program: Program,
  ) {
    const { element } = declaration;
    const site = new Site(program);
    this.name = required(element, "name").stringValue.trim();
    this.signature = {
      parameters: childrenNamed(element, "param").map((param) => site.type(param) ?? ANYTHING),
      result: site.type(element) ?? ANYTHING,
    };
  }

  compile(args: readonly Code[], scope: Scope): Code {
    const enter = this.entry(args, scope);
    const shape = shapeOf(this.signature.result);
    // Any result but atomic values may hold nodes that are new with each call.
    const uses = usesOf(...args) | Uses.Run | Uses.Scope | (isAtomicSort(shape.sort) ? Uses.Nothing : Uses.Effect);
    return heldCode(shape, uses, (item, frame) => (this.body ?? this.compileBody())(undefined, enter(item, frame)));
  }

  compileBody(): Evaluator<unknown> {
    const { element } = this.declaration;
    const { parameters, result } = this.signature;
    let loops = false;
    const again = (args: readonly Code[], scope: Scope): Code => {
      const enter = this.entry(args, scope);
      loops = true;
      return itemCode(maybe("item"), ANY_USE, (item, frame) => void (frame.locals[NEXT_CALL] = enter(item, frame)));
    };
    let site = new Site(this.program, undefined, {
      callee: this,
      again: { signature: this.signature, compile: again },
    });
    site.reserve();
    const keys = new Set<string>();
    childrenNamed(element, "param").forEach((param, at) => {
      const local = localCode(shapeOf(parameters[at]), site.reserve());
      const declare = (): Site => {
        const name = required(param, "name");
        const key = site.key(name);
        if (keys.has(key)) refuse(name.place, "XTSE0580", `The parameter $${name.stringValue} is repeated.`);
        keys.add(key);
        return site.binding(key, local);
      };
      site = site.attempt(param, declare, () => site);
    });
    const body = resultFor(site.body(childrenBut(element, "param")), result);
    const role = `The result of ${this.name}()`;
    return (this.body = heldValue(converted(loops ? looped(body) : body, result, role, "XTTE0780")));
  }

  /** Makes the frame of one call. */
  private entry(args: readonly Code[], { xpath1 }: Scope): Evaluator<Frame> {
    const { parameters } = this.signature;
    const values = args.map((arg, at) => {
      const role = argumentRole(this.name, at, args.length);
      return heldValue(converted(xpath1 ? compatible(arg, parameters[at]) : arg, parameters[at], role, "XPTY0004"));
    });
    return (item, frame) => {
      mindGrowth(1);
      const locals: unknown[] = [INITIAL_STATE, undefined];
      for (const value of values) locals.push(value(item, frame));
      return new Frame(frame.run, undefined, locals);
    };
  }
}

function looped({ all }: Code): Code {
  return sequenceCode(many("item"), ANY_USE, (item, first) => {
    const earlier: Item[] = [];
    for (let frame = first, calls = 0; calls < MOST_TAIL_CALLS; calls++) {
      const items = all(item, frame);
      const next = frame.locals[NEXT_CALL];
      if (!(next instanceof Frame)) return earlier.length === 0 ? items : earlier.concat(items);
      for (const result of items) mindList(1, earlier.push(result));
      // Or the first frame would keep all the others alive.
      frame.locals[NEXT_CALL] = undefined;
      frame = next;
    }
    return fail("XPDY0130", "A function has called itself ten million times in a row. Does the recursion end?");
  });
}

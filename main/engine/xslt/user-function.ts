/** `xsl:function`. */
import { refuse } from "../problem.js";
import { argumentRole } from "../xpath/compile/built-ins.js";
import { type Code, type Evaluator, Frame, Uses, isAtomicSort, shapeOf, usesOf } from "../xpath/compile/code.js";
import { compatible } from "../xpath/compile/operands.js";
import type { Callable, Scope } from "../xpath/compile/scope.js";
import type { Signature } from "../xpath/values/item.js";
import { ANYTHING } from "../xpath/values/matching.js";
import type { Declaration } from "./declarations.js";
import { INITIAL_STATE } from "./instruction.js";
import { type Program, Site } from "./site.js";
import { childrenBut, childrenNamed, required } from "./syntax.js";
import { converted, heldCode, heldValue, localCode, typedResult } from "./variables.js";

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

  compile(args: readonly Code[], { xpath1 }: Scope): Code {
    const { parameters, result } = this.signature;
    const values = args.map((arg, at) => {
      const role = argumentRole(this.name, at, args.length);
      return heldValue(converted(xpath1 ? compatible(arg, parameters[at]) : arg, parameters[at], role, "XPTY0004"));
    });
    const shape = shapeOf(result);
    // Any result but atomic values may hold nodes that are new with each call.
    const uses = usesOf(...args) | Uses.Run | Uses.Scope | (isAtomicSort(shape.sort) ? Uses.Nothing : Uses.Effect);
    return heldCode(shape, uses, (item, frame) => {
      const locals: unknown[] = [INITIAL_STATE];
      for (const value of values) locals.push(value(item, frame));
      return (this.body ?? this.compileBody())(undefined, new Frame(frame.run, undefined, locals));
    });
  }

  compileBody(): Evaluator<unknown> {
    const { element } = this.declaration;
    const { parameters, result } = this.signature;
    let site = new Site(this.program);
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
    const body = site.body(childrenBut(element, "param"));
    return (this.body = heldValue(typedResult(body, result, `The result of ${this.name}()`, "XTTE0780")));
  }
}

/** Follows a call into an `xsl:function`: its variables, the branch that it takes, and what it returns. */
import type { XNode } from "../../tree/node.js";
import { XPathError } from "../../xpath/error.js";
import type { Sequence } from "../../xpath/values/item.js";
import { convert } from "../../xpath/values/matching.js";
import { childrenBut, childrenNamed, isXslt, significant, whereIs } from "../../xslt/syntax.js";
import type { UserFunction } from "../../xslt/user-function.js";
import type { Part } from "./explanation.js";
import { showValue } from "./shown.js";
import { type Focus, type Site, attempt, focusOn } from "./site.js";

const nameOf = (variable: XNode): string => `$${variable.attribute("name")?.trim()}`;

/** An argument, under the name of its parameter. */
export function asArgument({ declaration }: UserFunction, at: number, part: Part): Part {
  const name = nameOf(childrenNamed(declaration.element, "param")[at]);
  return { ...part, expression: `${name} := ${part.expression}` };
}

export class FunctionBody {
  readonly parts: Part[] = [];
  /** The first instruction that could not be followed. */
  private opaque: XNode | undefined = undefined;

  constructor(
    private readonly callee: UserFunction,
    private readonly caller: Site,
    private readonly hasFailed: boolean,
    private readonly dissect: (site: Site, focus: Focus, isCondition: boolean) => Part,
  ) {}

  get note(): string {
    const { opaque } = this;
    const rest = opaque ? ` What it does from ${whereIs(opaque)} on is not shown.` : "";
    return `The function is on ${whereIs(this.callee.declaration.element)}.${rest}`;
  }

  /** A call whose arguments fail, or do not have the parameters' types, never reaches the body. */
  enter(args: readonly (Sequence | XPathError)[]): void {
    const { declaration, signature } = this.callee;
    let focus = focusOn(undefined);
    for (const [at, param] of childrenNamed(declaration.element, "param").entries()) {
      const arg = args[at];
      const value = arg instanceof XPathError ? arg : attempt(() => convert(arg, signature.parameters[at], "", ""));
      if (value instanceof XPathError) return;
      focus = this.caller.withVariable(focus, param, value);
    }
    this.follow(childrenBut(declaration.element, "param"), focus);
  }

  private follow(nodes: readonly XNode[], outer: Focus): void {
    let focus = outer;
    for (const each of significant(nodes)) {
      if (this.opaque) return;
      if ("value" in each) this.opaque = each.node;
      else if (!isXslt(each) || each.attributeNode("use-when")) this.opaque = each;
      else if (each.name.local === "variable") focus = this.variable(each, focus);
      else if (each.name.local === "if") this.choose([each], focus);
      else if (each.name.local === "choose") this.choose(each.elements(), focus);
      else if (each.name.local !== "message") this.result(each, focus);
    }
  }

  /** Only its value is shown, unless it is where the call failed. */
  private variable(element: XNode, focus: Focus): Focus {
    const value = this.caller.valueOfVariable(element, focus);
    const select = element.attributeNode("select");
    const part = select && this.part(select, focus, `${nameOf(element)} := `);
    const expression = part?.expression ?? nameOf(element);
    if (!(value instanceof XPathError)) {
      this.parts.push({ expression, status: "evaluated", value: part?.value ?? showValue(value), parts: [] });
    } else if (!this.hasFailed) this.parts.push({ expression, status: "skipped", parts: [] });
    else if (part && part.status !== "evaluated") this.parts.push(part);
    else this.parts.push({ expression, status: "error", error: { code: value.code, text: value.message }, parts: [] });
    return this.caller.withVariable(focus, element, value);
  }

  private choose(branches: readonly XNode[], focus: Focus): void {
    for (const branch of branches) {
      const test = branch.attributeNode("test");
      const asked = test && this.part(test, focus, `${branch.name.local} `, true);
      if (asked) this.parts.push(asked);
      if (!asked || asked.truth) return this.follow(branch.children(), focus);
      if (asked.truth === undefined) return;
    }
  }

  private result(instruction: XNode, focus: Focus): void {
    const select =
      /^(?:sequence|value-of|copy-of)$/.test(instruction.name.local) && instruction.attributeNode("select");
    if (select) this.parts.push(this.part(select, focus, "return "));
    else this.opaque = instruction;
  }

  private part(attribute: XNode, focus: Focus, lead: string, isCondition = false): Part {
    const part = this.dissect(this.caller.inXslt(attribute), focus, isCondition);
    return { ...part, expression: lead + part.expression };
  }
}

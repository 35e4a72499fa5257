/** Assertions whose test does not depend on the message, and those that say nothing. */
import { warningAt } from "../../engine/problem.js";
import { placeOf } from "../../engine/schematron/expression.js";
import type { Program } from "../../engine/schematron/program.js";
import { type Assertion, isAssertion } from "../../engine/schematron/schema.js";
import { openScope } from "../../engine/schematron/scope.js";
import { normalizeSpace } from "../../engine/xpath/values/cast.js";
import { type Expr, operandsOf } from "../../engine/xpath/syntax/ast.js";
import type { Mend, Problem } from "../protocol.js";
import { isBlank, refTo } from "../source.js";
import { byText, calledName, syntaxOf, unbracketed, unlessFaulty } from "./expressions.js";
import { nameOf, removing, setting, withMends } from "./places.js";

const OPERATORS = new Set("string number sequence general value logic arithmetic unary concat".split(" "));
/** Given an argument, these read nothing else, and take no time to speak of. */
const FUNCTIONS = new Set(
  "not boolean string number concat contains starts-with ends-with string-length normalize-space exists empty count".split(
    " ",
  ),
);

function isClosed(expr: Expr): boolean {
  const name = calledName(expr);
  if (name === "true" || name === "false") return true;
  const isPure = OPERATORS.has(expr.type) || (FUNCTIONS.has(name) && operandsOf(expr).length > 0);
  return isPure && operandsOf(expr).every(isClosed);
}

const hasString = (expr: Expr): boolean => expr.type === "string" || operandsOf(expr).some(hasString);

/** The truth of an expression, if that is the same for every message. */
function truthOf(whole: Expr, evaluate: (closed: Expr) => boolean): boolean | undefined {
  const expr = unbracketed(whole);
  if (isClosed(expr)) return evaluate(expr);
  if (expr.type === "logic") {
    const sides = [expr.left, expr.right].map((side) => truthOf(side, evaluate));
    const decisive = expr.operator === "or";
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  if (calledName(expr) === "not" && operandsOf(expr).length === 1) {
    const inner = truthOf(operandsOf(expr)[0], evaluate);
    return inner === undefined ? undefined : !inner;
  }
  if (expr.type !== "general" && expr.type !== "value") return undefined;
  const isSize = ["count", "string-length"].includes(calledName(expr.left));
  if (!isSize || expr.right.type !== "number" || Number(expr.right.text) !== 0) return undefined;
  return [">=", "ge"].includes(expr.operator) ? true : ["<", "lt"].includes(expr.operator) ? false : undefined;
}

interface Constant {
  readonly truth: boolean;
  /** Written as `true()`, `0` or `1 = 1`, which nobody does by mistake. */
  readonly isDeliberate: boolean;
}

const constantOf = byText((text, xpath1, program: Program): Constant | undefined =>
  unlessFaulty(() => {
    const expr = syntaxOf(text, xpath1);
    const evaluate = ({ from, to }: Expr): boolean =>
      openScope(program, undefined, undefined).evaluate(`boolean((${text.slice(from, to)}))`, undefined)[0] === true;
    const truth = expr && truthOf(expr, evaluate);
    return expr && truth !== undefined ? { truth, isDeliberate: isClosed(expr) && !hasString(expr) } : undefined;
  }),
);

const isSilent = ({ element, diagnostics }: Assertion): boolean =>
  diagnostics.length === 0 && isBlank(element.stringValue) && element.elements().length === 0;

/** Whether the test is just what its attribute says, with no parameter of a pattern filled in. */
const isAsWritten = ({ test }: Assertion): boolean => test.text === test.attribute.stringValue;

/** `@a = 'x' or 'y'` means `@a = 'x' or @a = 'y'`. */
function comparingEach(assertion: Assertion, xpath1: boolean): Mend[] {
  const { text } = assertion.test;
  const insertions: { at: number; insert: string }[] = [];
  const visit = (expr: Expr): void => {
    for (const operand of operandsOf(expr)) visit(operand);
    if (expr.type !== "logic" || !isValue(expr.right)) return;
    let last = expr.left;
    while (last.type === "logic" && last.operator === expr.operator)
      last = isValue(last.right) ? last.left : last.right;
    if (last.type !== "general" && last.type !== "value") return;
    const isMeant = (expr.operator === "or" ? ["=", "eq"] : ["!=", "ne"]).includes(last.operator);
    if (isMeant && isValue(last.right))
      insertions.push({ at: expr.right.from, insert: text.slice(last.from, last.right.from) });
  };
  const whole = isAsWritten(assertion) && syntaxOf(text, xpath1);
  if (whole) visit(whole);
  if (insertions.length === 0) return [];
  const mended = insertions.reduceRight((rest, { at, insert }) => rest.slice(0, at) + insert + rest.slice(at), text);
  return [setting("Compare with each value", assertion.element, "test", mended)];
}

const isValue = ({ type }: Expr): boolean => type === "string" || type === "number";

/** A first text, which is true, and which the author can improve on. */
function quotingTest(assertion: Assertion): Mend[] {
  if (!isAsWritten(assertion)) return [];
  const { kind, test, element } = assertion;
  const quoted = normalizeSpace(test.text).replace(/[{}]/g, "$&$&");
  const text = `{name()} ${kind === "assert" ? "must satisfy" : "satisfies"} ${quoted}.`;
  return [
    { label: "Add a text that quotes the test", gesture: { kind: "set-message", element: refTo(element), text } },
  ];
}

/** `mayAbsorb`: it is all that its rule holds, and other rules follow, from which the rule may be keeping nodes. */
function checkAssertion(assertion: Assertion, mayAbsorb: boolean, program: Program, problems: Problem[]): void {
  const { kind, test, element } = assertion;
  const xpath1 = program.schema.binding === "xpath1";
  const constant = constantOf(test.text, xpath1, program);
  const fires = constant?.truth === (kind === "report");
  if (constant?.isDeliberate && !fires && mayAbsorb) return;
  if (constant && !(fires && constant.isDeliberate)) {
    const effect = fires ? "flags every node that its rule matches" : "never makes a finding";
    const remedy = constant.isDeliberate ? "Write the condition, or remove it." : "Check its quotes and its operators.";
    const text = `This test is always ${constant.truth}, so the ${kind} ${effect}. ${remedy}`;
    const mends =
      constant.isDeliberate && isAsWritten(assertion) ? [removing(element)] : comparingEach(assertion, xpath1);
    problems.push(withMends(warningAt(placeOf(test), "constant-test", text), mends));
  }
  if (isSilent(assertion)) {
    const text = `This ${kind} has no text, so its findings explain nothing. Say what ${kind === "assert" ? "must be true" : "was found"}.`;
    problems.push(withMends(warningAt(nameOf(element), "missing-text", text), quotingTest(assertion)));
  }
}

export function checkAssertions(program: Program): Problem[] {
  const problems: Problem[] = [];
  for (const { rules, isGroup } of program.schema.patterns) {
    for (const rule of rules) {
      const mayAbsorb = !isGroup && rule.body.length === 1 && rule !== rules.at(-1);
      for (const item of rule.body)
        if (isAssertion(item)) checkAssertion(item, mayAbsorb && isSilent(item), program, problems);
    }
  }
  return problems;
}

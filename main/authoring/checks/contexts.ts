/** Proves that one context matches every node that another does. Where it cannot tell, it says no. */
import { Kind } from "../../engine/tree/node.js";
import { type Expr, type ExprOf, operandsOf } from "../../engine/xpath/syntax/ast.js";
import { byText, calledName, syntaxOf, unbracketed, unlessFaulty } from "./expressions.js";

interface Step {
  /** Whether `//` comes before it. */
  readonly gap: boolean;
  readonly isAttribute: boolean;
  /** Absent for `node()`. */
  readonly kind: Kind | undefined;
  /** `*`, a prefix, or `Q{uri}`. */
  readonly space: string;
  readonly local: string;
  readonly predicates: readonly string[];
  /** What the predicates demand of a node, whatever its position. */
  readonly conditions: readonly string[];
  readonly isPositional: boolean;
}

/** One of the alternatives that `|` joins. A path starts at the document; `a` is read as `//a`. */
export interface Branch {
  readonly key: string;
  readonly steps?: readonly Step[];
}

/** The same for expressions that differ only in layout and in their quotes. */
const keyOf = (expr: Expr): string =>
  JSON.stringify(unbracketed(expr), (name, value: unknown) => (name === "from" || name === "to" ? undefined : value));

function split(expr: Expr, operator: string): Expr[] {
  const bare = unbracketed(expr);
  return "left" in bare && bare.operator === operator
    ? [...split(bare.left, operator), ...split(bare.right, operator)]
    : [bare];
}

const NOT_NUMBERS = new Set("general value logic step some every instance castable".split(" "));
const TESTS = new Set("not boolean exists empty contains starts-with ends-with matches normalize-space".split(" "));

const readsPosition = (expr: Expr): boolean =>
  ["position", "last"].includes(calledName(expr)) || operandsOf(expr).some(readsPosition);

function isCondition(predicate: Expr): boolean {
  const bare = unbracketed(predicate);
  const last = bare.type === "path" ? bare.right : bare;
  return (NOT_NUMBERS.has(last.type) || TESTS.has(calledName(last))) && !readsPosition(bare);
}

function stepOf({ axis, test: { kind, name }, predicates }: ExprOf<"step">, gap: boolean): Step {
  const local = name?.local ?? "*";
  const isAny = !name || (local === "*" && name.prefix === "" && name.uri === undefined);
  return {
    gap,
    isAttribute: axis === "attribute",
    kind,
    space: isAny ? "*" : name.uri === undefined ? name.prefix : `Q{${name.uri}}`,
    local,
    predicates: predicates.map(keyOf),
    conditions: predicates.filter(isCondition).flatMap((predicate) => split(predicate, "and").map(keyOf)),
    isPositional: !predicates.every(isCondition),
  };
}

function stepsOf(path: Expr): Step[] | undefined {
  const parts = split(path, "/");
  const steps: Step[] = [];
  let gap = parts[0].type !== "root";
  for (const part of parts.slice(gap ? 0 : 1)) {
    if (part.type !== "step" || part.test.annotation || part.test.content) return undefined;
    const { axis, test, predicates } = part;
    if (axis === "descendant-or-self" && test.kind === undefined && predicates.length === 0) gap = true;
    else if ((axis === "child" || axis === "attribute") && test.kind !== Kind.Document) {
      steps.push(stepOf(part, gap));
      gap = false;
    } else return undefined;
  }
  return gap ? undefined : steps;
}

/** None for a text that does not parse. */
export const branchesOf = byText((text, xpath1): readonly Branch[] => {
  const expr = syntaxOf(text, xpath1);
  const branches = (whole: Expr): Branch[] =>
    split(whole, "union").map((member) => {
      const steps = stepsOf(member);
      return { key: steps ? "" : keyOf(member), steps };
    });
  return (expr && unlessFaulty(() => branches(expr))) ?? [];
});

type Namespaces = ReadonlyMap<string, string>;

function stepCovers(wide: Step, narrow: Step, namespaces: Namespaces): boolean {
  if (wide.local !== "*" && wide.local !== narrow.local) return false;
  if (wide.isAttribute !== narrow.isAttribute || (wide.kind !== undefined && wide.kind !== narrow.kind)) return false;
  const uri = ({ space }: Step): string => (namespaces.has(space) ? `Q{${namespaces.get(space)}}` : space);
  if (wide.space !== "*" && uri(wide) !== uri(narrow)) return false;
  if (!wide.isPositional) return wide.conditions.every((condition) => narrow.conditions.includes(condition));
  // A position counts among the nodes that the test and the earlier predicates let through.
  const isSameTest = wide.local === narrow.local && wide.kind === narrow.kind && uri(wide) === uri(narrow);
  return isSameTest && wide.predicates.every((predicate, at) => predicate === narrow.predicates[at]);
}

export function covers({ key, steps: wide }: Branch, other: Branch, namespaces: Namespaces): boolean {
  const narrow = other.steps;
  if (!wide || !narrow) return key === other.key;
  // The steps of `narrow` on which the steps of `wide` so far can end. The document is -1.
  let ends = [-1];
  for (const step of wide) {
    const next: number[] = [];
    for (let at = ends[0] + 1; at < narrow.length; at++) {
      const follows = step.gap || (!narrow[at].gap && ends.includes(at - 1));
      if (follows && stepCovers(step, narrow[at], namespaces)) next.push(at);
    }
    if (next.length === 0) return false;
    ends = next;
  }
  return ends.includes(narrow.length - 1);
}

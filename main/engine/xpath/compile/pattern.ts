/** Match patterns, as in a rule's context. The usual ones are matched from right to left; any expression is allowed. */
import { Kind, XNode } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import type { Expr } from "../syntax/ast.js";
import { parseExpression } from "../syntax/parse.js";
import { NO_LIMIT, Sink, arrive } from "./axes.js";
import { type Code, type Frame, Uses, usesOf } from "./code.js";
import { asXPathError, compilerFor, withinStack } from "./compile.js";
import type { Feature } from "./features.js";
import { isStable } from "./memo.js";
import { acceptsAll, hasNames, matcherOf } from "./node-test.js";
import { stepOf } from "./paths.js";
import { isPositional } from "./predicate.js";
import { checkOf } from "./repeated-predicate.js";
import type { Compiler, Scope } from "./scope.js";
import { type Step, needsOf, walkStep } from "./step.js";

type Match = (tree: Tree, index: number, frame: Frame) => boolean;

/** One of the patterns that `|` joins. Both functions may throw an `XPathError`. */
export interface Alternative {
  /** XSLT's default priority. */
  readonly priority: number;
  /** The indexes, in document order, of the nodes that may match. */
  readonly candidates: (tree: Tree, frame: Frame) => readonly number[];
  /** The caller sets `frame.current` to the node, if `usesCurrent` is set. */
  readonly matches: Match;
  readonly usesCurrent: boolean;
  readonly uses: Uses;
  /** It matches nothing in a tree that lacks any of these. */
  readonly needs: readonly Feature[];
}

/** Throws an `XPathError`, with its span, for a static error. */
export function compilePattern(text: string, scope: Scope): readonly Alternative[] {
  const known = scope.plain ? undefined : scope.shared?.patterns.get(text);
  if (known) return known;
  const compiler = compilerFor(text, scope);
  const alternatives = withinStack(() =>
    membersOf(parseExpression(text, scope.xpath1)).flatMap(
      (member) =>
        (scope.plain ? undefined : branchesOf(member, compiler)?.map(alternativeOf)) ??
        selectedBy(compiler.compile(member)),
    ),
  );
  if (!scope.plain && alternatives.every(({ uses }) => (uses & Uses.Scope) === 0))
    scope.shared?.patterns.set(text, alternatives);
  return alternatives;
}

function membersOf(expr: Expr): Expr[] {
  if (expr.type === "sequence" && expr.items.length === 1) return membersOf(expr.items[0]);
  return expr.type === "set" && expr.operator === "union"
    ? [...membersOf(expr.left), ...membersOf(expr.right)]
    : [expr];
}

interface Branch {
  readonly absolute: boolean;
  readonly steps: readonly Step[];
}

const DOWNWARD = new Set(["child", "attribute", "self", "descendant", "descendant-or-self"]);
const ANY_SELF: Step = { axis: "self", matcher: matcherOf({ type: "node" }, undefined), predicates: [] };
const MOST_BRANCHES = 256;

function branchesOf(expr: Expr, compiler: Compiler): Branch[] | undefined {
  const members = membersOf(expr);
  if (members[0] !== expr) {
    const branches = members.map((member) => branchesOf(member, compiler));
    return branches.every((some) => some !== undefined) ? branches.flat() : undefined;
  }
  if (expr.type === "root") return [{ absolute: true, steps: [] }];
  if (expr.type === "context") return [{ absolute: false, steps: [ANY_SELF] }];
  if (expr.type === "step")
    return DOWNWARD.has(expr.axis) ? [{ absolute: false, steps: [stepOf(expr, compiler)] }] : undefined;
  if (expr.type === "filter") {
    const predicate = compiler.compile(expr.predicate);
    const bases = isPositional(predicate) ? undefined : branchesOf(expr.base, compiler);
    return bases?.map(({ absolute, steps }) => ({
      absolute,
      steps: [...steps, { ...ANY_SELF, predicates: [predicate] }],
    }));
  }
  if (expr.type !== "path") return undefined;
  const [lefts, rights] = [branchesOf(expr.left, compiler), branchesOf(expr.right, compiler)];
  if (!lefts || !rights || rights.some(({ absolute }) => absolute) || lefts.length * rights.length > MOST_BRANCHES)
    return undefined;
  return lefts.flatMap(({ absolute, steps }) =>
    rights.map((right) => ({ absolute, steps: [...steps, ...right.steps] })),
  );
}

const isGap = (step: Step | undefined): boolean =>
  step?.axis === "descendant-or-self" && acceptsAll(step.matcher) && step.predicates.length === 0;

const NONE: readonly number[] = [];
const isDocument: Match = (tree, index) => tree.kindAt(index) === Kind.Document;

function alternativeOf(branch: Branch): Alternative {
  const isAnywhere =
    branch.absolute && isGap(branch.steps[0]) && ["child", "attribute"].includes(branch.steps[1]?.axis);
  const steps = isAnywhere ? branch.steps.slice(1) : branch.steps;
  const uses = usesOf(...steps.flatMap(({ predicates }) => predicates));
  const usesCurrent = (uses & Uses.Frame) !== 0;
  let matches = branch.absolute && !isAnywhere ? isDocument : undefined;
  steps.forEach((step, at) => {
    matches = matchStep(step, matches, !usesCurrent);
    if (at < steps.length - 1 && step.predicates.length > 0 && !usesCurrent) matches = withLastAnswer(matches);
  });
  const names = steps.flatMap(({ matcher }) => matcher.name ?? []);
  const last = steps.findLast((step) => step.axis !== "self" || !acceptsAll(step.matcher))?.matcher;
  const [first] = steps.at(-1)?.predicates ?? [];
  const byName = [first, first?.guard].find((code) => code?.uses === Uses.Name && code.sort === "boolean");
  const switches = steps
    .flatMap(({ predicates }) => predicates)
    .flatMap((code) => [code, code.guard].find((part) => part && isStable(part.uses)) ?? []);
  const candidates: Alternative["candidates"] = (tree, frame) => {
    if (!hasNames(names, tree) || isSwitchedOff(switches, tree, frame)) return NONE;
    if (last?.name) return tree.withCode(last.name.codeIn(tree));
    const indexes = !last && branch.absolute ? [0] : tree.ofKind(last?.types[0].kind);
    return byName ? withFittingName(indexes, byName, tree, frame) : indexes;
  };
  return {
    priority: priorityOf(branch),
    candidates,
    matches: matches ?? isDocument,
    usesCurrent,
    uses,
    needs: needsOf(steps),
  };
}

/** A predicate that is the same for every node, as in `Party[$country = 'NO']`, is tested before any node is. */
function isSwitchedOff(switches: readonly Code[], tree: Tree, frame: Frame): boolean {
  try {
    for (const { test } of switches) if (!test(tree.node(0), frame)) return true;
  } catch (error) {
    // A node that reaches the predicate will raise it again.
    asXPathError(error);
  }
  return false;
}

/** A test of nothing but the name, as in `*[ends-with(name(), 'Amount')]`, is made once for each name. */
function withFittingName(indexes: readonly number[], { test }: Code, tree: Tree, frame: Frame): number[] {
  const { nameIds } = tree;
  const fits = Array<boolean | undefined>(tree.names.all.length);
  const fitting: number[] = [];
  for (const index of indexes) if ((fits[nameIds[index]] ??= test(tree.node(index), frame))) fitting.push(index);
  return fitting;
}

function priorityOf({ absolute, steps }: Branch): number {
  if (steps.length === 0 || steps[0] === ANY_SELF) return absolute ? -0.5 : steps.length === 1 ? -1 : 1;
  if (absolute || steps.length > 1 || steps[0].predicates.length > 0) return 0.5;
  const { uri, local } = steps[0].matcher.types[0];
  return [-0.5, -0.25, 0][Number(uri !== undefined) + Number(local !== undefined)];
}

/** `before` matches what the earlier steps select. Without it, this is the first step of a relative pattern. */
function matchStep(step: Step, before: Match | undefined, canRemember: boolean): Match {
  const { axis, matcher, predicates } = step;
  const { accepts } = matcher;
  const isSelf = axis === "self" || (!before && matcher.types[0].kind === Kind.Document);
  const isPlain = !predicates.some(isPositional);
  const selects = isPlain ? undefined : selection(step, canRemember);
  const tests = isPlain ? predicates.map(checkOf) : [];
  const from = (tree: Tree, origin: number, index: number, frame: Frame): boolean =>
    origin < 0
      ? !before
      : (!before || before(tree, origin, frame)) && (!selects || selects(tree, origin, frame).has(index));

  const isReached: Match = (tree, index, frame) => {
    const kind = tree.kindAt(index);
    if (isSelf) return from(tree, index, index, frame);
    if (axis === "descendant-or-self" && from(tree, index, index, frame)) return true;
    if ((kind === Kind.Attribute) !== (axis === "attribute") || kind === Kind.Document) return false;
    let origin = tree.parents[index];
    if (axis === "child" || axis === "attribute") return from(tree, origin, index, frame);
    while (origin >= 0 && !from(tree, origin, index, frame)) origin = tree.parents[origin];
    return origin >= 0;
  };
  return (tree, index, frame) => {
    if (!accepts(tree, index) || !isReached(tree, index, frame)) return false;
    for (const test of tests) if (!test(tree, index, frame)) return false;
    return true;
  };
}

/** What a step with a positional predicate selects from a node. Siblings come in turn, so the last answer is kept. */
function selection(
  step: Step,
  canRemember: boolean,
): (tree: Tree, origin: number, frame: Frame) => ReadonlySet<number> {
  const walk = walkStep(step, arrive);
  const select = (tree: Tree, origin: number, frame: Frame): ReadonlySet<number> => {
    const nodes: XNode[] = [];
    walk(tree, origin, frame, new Sink(NO_LIMIT, nodes));
    return new Set(nodes.map(({ index }) => index));
  };
  return canRemember ? withLastAnswer(select) : select;
}

function withLastAnswer<T>(ask: (tree: Tree, index: number, frame: Frame) => T): typeof ask {
  let [runId, treeId, lastIndex] = [0, 0, 0];
  let answer: T;
  return (tree, index, frame) => {
    if (index !== lastIndex || tree.id !== treeId || frame.run.id !== runId) {
      answer = ask(tree, index, frame);
      lastIndex = index;
      treeId = tree.id;
      runId = frame.run.id;
    }
    return answer;
  };
}

/** The general meaning of a pattern: a node matches if `root(.)//(expression)` selects it. */
export function selectedBy(code: Code): Alternative {
  const selected = withLastAnswer((tree, _, frame) => {
    const found = new Set<number>();
    const inner = frame.fork();
    for (const origin of code.uses & (Uses.Item | Uses.Name | Uses.Frame) ? tree.ofKind(undefined) : [0]) {
      if (origin > 0 && tree.kindAt(origin) === Kind.Attribute) continue;
      for (const item of code.all((inner.current = tree.node(origin)), inner)) {
        if (item instanceof XNode && item.tree === tree && item.kind !== Kind.Namespace) found.add(item.index);
      }
    }
    return found;
  });
  return {
    priority: 0.5,
    candidates: (tree, frame) => [...selected(tree, 0, frame)].sort((a, b) => a - b),
    matches: (tree, index, frame) => selected(tree, 0, frame).has(index),
    usesCurrent: false,
    uses: code.uses,
    needs: [],
  };
}

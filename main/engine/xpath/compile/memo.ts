/** Values that are worked out once: constants for good, and the others once a run. */
import { XNode } from "../../tree/node.js";
import { Code, type Evaluator, Uses } from "./code.js";

/** Whether the value is the same for every node of a tree, throughout a run. */
export const isStable = (uses: Uses): boolean => (uses & ~(Uses.Root | Uses.Run | Uses.Scope)) === 0;

const isConstant = (uses: Uses): boolean => (uses & ~Uses.Scope) === 0;

interface Entry<T> {
  readonly treeId: number;
  readonly value: T;
}

/** For a stable value. Nothing is evaluated before it is needed, and an error is raised afresh each time. */
export function remembered<T>(uses: Uses, evaluate: Evaluator<T>): Evaluator<T> {
  if (isConstant(uses)) {
    let known: { readonly value: T } | undefined;
    return (item, frame) => (known ??= { value: evaluate(item, frame) }).value;
  }
  const usesRoot = (uses & Uses.Root) !== 0;
  return (item, frame) => {
    const { memo } = frame.run;
    const treeId = usesRoot && item instanceof XNode ? item.tree.id : 0;
    const entry = memo.get(evaluate) as Entry<T> | undefined;
    if (entry?.treeId === treeId) return entry.value;
    const value = evaluate(item, frame);
    memo.set(evaluate, { treeId, value });
    return value;
  };
}

export function rememberedCode(code: Code): Code {
  const { uses } = code;
  const kept = new Code(
    code,
    uses,
    remembered(uses, code.all),
    remembered(uses, code.first),
    remembered(uses, code.test),
  );
  kept.staysInTree = code.staysInTree;
  return kept.decided(code.falseWithout, code.trueWithout);
}

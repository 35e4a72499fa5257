/** Rule sets repeat their predicates, such as the one that picks a tax scheme, so a node's answer is kept for a while. */
import type { Tree } from "../../tree/tree.js";
import { type Code, type Frame, Uses } from "./code.js";

export type NodeCheck = (tree: Tree, index: number, frame: Frame) => boolean;

const SLOTS = 512;

const useCounts = new WeakMap<Code, number>();
const remembering = new WeakMap<Code, NodeCheck>();

export const isShareable = ({ uses }: Code): boolean =>
  (uses & (Uses.Scope | Uses.Frame | Uses.Effect | Uses.Place)) === 0;

export const noteUse = (predicate: Code): void => void useCounts.set(predicate, (useCounts.get(predicate) ?? 0) + 1);

/** The predicate's truth for a node. */
export function checkOf(predicate: Code): NodeCheck {
  const { test } = predicate;
  if ((useCounts.get(predicate) ?? 0) < 2) return (tree, index, frame) => test(tree.node(index), frame);
  let check = remembering.get(predicate);
  if (!check) remembering.set(predicate, (check = withAnswers(predicate)));
  return check;
}

function withAnswers({ test }: Code): NodeCheck {
  // Each slot holds a node's index, above the bit that is its answer.
  let answers: Int32Array | undefined;
  let [runId, treeId] = [0, 0];
  return (tree, index, frame) => {
    if (!answers || treeId !== tree.id || runId !== frame.run.id) {
      (answers ??= new Int32Array(SLOTS)).fill(-1);
      treeId = tree.id;
      runId = frame.run.id;
    }
    const slot = index & (SLOTS - 1);
    if (answers[slot] >> 1 === index) return (answers[slot] & 1) === 1;
    const answer = test(tree.node(index), frame);
    answers[slot] = (index << 1) | (answer ? 1 : 0);
    return answer;
  };
}

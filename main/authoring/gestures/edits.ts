import { ProblemError } from "../../engine/problem.js";
import type { XNode } from "../../engine/tree/node.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import type { FileEdit, GestureResult, NodeRef, Span, TextChange } from "../protocol.js";
import { fileOf, textOf } from "../source.js";

export class Refusal extends Error {}

/** Ends a gesture without any edit. The reason is a sentence for the user. */
export function decline(reason: string): never {
  throw new Refusal(reason);
}

/** `changes` are in order, and relative to `text`. */
export function applyChanges(text: string, changes: readonly TextChange[]): string {
  let result = "";
  let done = 0;
  for (const { from, to, insert } of changes) {
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

export function assertWellFormed(text: string, file: string): void {
  try {
    parseXml(text, file);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    decline(`That would make the XML malformed. ${error.problems[0].text}`);
  }
}

interface Change extends TextChange {
  /** Where in `insert` the node to select starts. */
  readonly select?: number;
}

/** Gathers one gesture's changes, in any order and in any files. */
export class Edits {
  private readonly byDocument = new Map<XNode, Change[]>();

  /** `near` is any node of the file. Insertions at one offset keep the order in which they are made. */
  replace(near: XNode, { from, to }: Span, insert: string, select?: number): void {
    if (select === undefined && textOf(near).slice(from, to) === insert) return;
    const changes = this.byDocument.get(near.root) ?? [];
    changes.push({ from, to, insert, select });
    this.byDocument.set(near.root, changes);
  }

  insert(near: XNode, at: number, text: string, select?: number): void {
    this.replace(near, { from: at, to: at }, text, select);
  }

  /** Declines unless every file stays well-formed. */
  finish(): GestureResult {
    const edits: FileEdit[] = [];
    let select: NodeRef | undefined;
    for (const [root, unordered] of this.byDocument) {
      const file = fileOf(root);
      const changes: TextChange[] = [];
      let done = 0;
      let growth = 0;
      for (const change of unordered.sort((a, b) => a.from - b.from || a.to - b.to)) {
        // Two removals may both claim the blank line between them.
        const from = Math.max(change.from, done);
        done = Math.max(change.to, done);
        if (change.select !== undefined) select = { file, from: from + growth + change.select };
        growth += change.insert.length - (done - from);
        const touching = changes.at(-1)?.to === from ? changes.pop() : undefined;
        changes.push({ from: touching?.from ?? from, to: done, insert: (touching?.insert ?? "") + change.insert });
      }
      assertWellFormed(applyChanges(textOf(root), changes), file);
      edits.push({ file, changes });
    }
    return select ? { edits, select } : { edits };
  }
}

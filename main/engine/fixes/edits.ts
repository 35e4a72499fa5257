/** Turns changes to nodes into the smallest edits of the message's text. */
import { ProblemError } from "../problem.js";
import { isJson, parseMessage } from "../tree/message.js";
import type { XNode } from "../tree/node.js";
import { type Change, decline, reconcile } from "./changes.js";
import { jsonEdits } from "./json-edits.js";
import { type TextEdit, applyEdits, settled } from "./text-edit.js";
import { xmlEdits } from "./xml-edits.js";

/**
 * The changes may come from any number of fixes. The edits are in order and do not overlap.
 * With `laysOutJson`, a new object or array is broken into lines like those around it.
 * Throws a `ProblemError` if the message cannot take the changes, or would be malformed after them.
 */
export function editsFor(message: XNode, changes: readonly Change[], { laysOutJson = false } = {}): TextEdit[] {
  const { text, file } = message.tree.source ?? decline(message, "The message has no text to edit.");
  const kept = reconcile(message, changes);
  const edits = settled(text, isJson(text) ? jsonEdits(text, kept, laysOutJson) : xmlEdits(text, kept));
  try {
    parseMessage(applyEdits(text, edits), file);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    decline(message, `The fix would leave the message malformed. ${error.problems[0].text}`);
  }
  return edits;
}

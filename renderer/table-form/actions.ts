/** The ways to try a table: a message for one of its columns or examples, and tests for all of them. */
import { ChangeSet } from "@codemirror/state";
import { type Buffer, difference } from "../state/buffers.js";
import { isJson } from "../state/input.js";
import { counted, isUntitled, nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { Queue } from "../state/signal.js";
import { shownTable } from "../state/tables.js";
import type { Item } from "../state/tree.js";
import { addTests } from "../testing/actions.js";
import type { Action } from "../widgets/parts.js";

const scratches = new WeakSet<Buffer>();
const filling = new Queue();

/** A scratch message that the user has edited or saved is theirs, and another takes its place. */
async function showScratch(session: Session, text: string): Promise<void> {
  const { buffers, history, opening, input } = session;
  const scratch = buffers.all("message").find((each) => scratches.has(each) && isUntitled(each.file) && !each.unsaved);
  if (!scratch) {
    await opening.openText("Example", text, "message");
    if (input.message) scratches.add(input.message);
    return;
  }
  const before = scratch.doc.toString();
  if (before !== text) {
    // Selecting is no edit, so Undo passes over it.
    history.forget(scratch);
    const changes = ChangeSet.of(difference(before, text), before.length);
    buffers.apply({ buffer: scratch, changes }, filling);
    scratch.markSaved(scratch.doc);
  }
  if (input.message !== scratch) session.showMessage(scratch);
  session.changed.emit();
}

/** Shows a message that matches a table's scenario, or else the one that is given. */
export function fillMessage(
  session: Session,
  pattern: Item,
  source: { readonly scenario: number } | { readonly message: string },
): Promise<void> {
  const { host, buffers, gestures, rules, input, notices } = session;
  return filling.run(async () => {
    if ("message" in source) return showScratch(session, source.message);
    await gestures.finished();
    const from = buffers.exactly(pattern);
    if (from === null) return;
    buffers.sync();
    const format = input.filled && !isJson(input.filled.doc) ? "xml" : "json";
    const made = await host.scenarioMessage(rules.tree.main, { file: pattern.file, from }, source.scenario, format);
    if (made && "refused" in made) notices.show("info", made.refused);
    else if (made) await showScratch(session, made.text);
  });
}

function makeTests(session: Session, pattern: Item): Promise<void> {
  const { host, buffers, rules } = session;
  return addTests(session, "No tests were made.", async (file) => {
    const from = buffers.exactly(pattern);
    if (from === null) return { refused: "The table is no longer in the text." };
    const at = { file: pattern.file, from };
    const made = await host.makeTableTests(rules.tree.main, at, file);
    if (!made || "refused" in made) return made;
    const { text, added, known } = made;
    const notice =
      added === 0
        ? `${nameOf(file)} has all of this table’s tests already.`
        : `Added tests of ${counted(added, "message")} to ${nameOf(file)}.${known > 0 ? ` It had ${known} already.` : ""}`;
    return { text, notice };
  });
}

export const makeTestsAction = (session: Session, pattern = shownTable(session)): Action => ({
  label: "Make Tests from Table",
  icon: "beaker",
  enabled: pattern !== undefined,
  run: () => pattern && makeTests(session, pattern),
});

/** What the Sentence view does to the rules. Each is one step of the shared history. */
import type { GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import type { SentenceEdit } from "../../preload/features/sentences.js";
import { sentenceIn, sentencePatternOf } from "../state/sentences.js";
import type { Selected, Session } from "../state/session.js";
import type { Item } from "../state/tree.js";

/** The origin of a selection whose sentence is to get the cursor. */
const TO_WRITE = Symbol("to write");

export const wantsCursor = (selected: Selected | undefined): boolean => selected?.origin === TO_WRITE;

/** The pattern is located when the edit's turn comes, since those before it may have moved it. */
function planFor({ host, buffers, rules }: Session, pattern: Item, edit: (pattern: NodeRef) => SentenceEdit) {
  return async (): Promise<GestureResult> => {
    const from = buffers.exactly(pattern);
    if (from === null) return { refused: "That sentence is no longer in the text." };
    return host.editSentence(rules.tree.main, edit({ file: pattern.file, from }));
  };
}

export function putCursorInSelection(session: Session): void {
  const at = session.selected.rules?.at;
  if (at) session.select(at, TO_WRITE);
}

/** Adds a sentence after another, by default the selected one, or else at the end. */
export async function addSentence(
  session: Session,
  after: Item | null = sentencePatternOf(session.rules.tree, session.item) ?? null,
  text = "",
): Promise<void> {
  const plan = after
    ? planFor(session, after, (at) => ({ kind: "add", text, after: at }))
    : () => session.host.editSentence(session.rules.tree.main, { kind: "add", text });
  if (await session.gestures.propose(plan)) putCursorInSelection(session);
}

/** Gives the reason if the text could not be stored. */
export const typeSentence = (
  session: Session,
  field: string,
  pattern: Item,
  text: string,
): Promise<string | undefined> =>
  session.gestures.type(
    field,
    planFor(session, pattern, (at) => ({ kind: "set", pattern: at, text })),
  );

export const regenerate = (session: Session, pattern: Item): Promise<boolean> =>
  session.gestures.propose(planFor(session, pattern, (at) => ({ kind: "regenerate", pattern: at })));

/** Leaves an ordinary pattern, and shows it where it can now be edited. */
export async function dropSentence(session: Session, pattern: Item): Promise<void> {
  const node = sentenceIn(pattern);
  if (node && (await session.gestures.perform({ kind: "delete", node }))) session.reveal(pattern);
}

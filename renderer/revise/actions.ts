import type { Session } from "../state/session.js";
import { pathIn } from "../state/names.js";
import { isJson } from "../state/input.js";
import { saveCopy } from "../state/save-copy.js";

/** Makes the revisions in the message as one undo step, and shows its text. */
export async function applyRevisions(session: Session): Promise<void> {
  const { request } = session.findings;
  if (request && (await session.gestures.propose(() => session.host.planRevisions(request)))) session.inputView = "XML";
}

/** Writes the revised text to another file, with the encoding and the line ends of the message. */
export async function saveRevised(session: Session, text: string): Promise<void> {
  const { input, opening, prompts } = session;
  const { message } = input;
  if (!message) return;
  const name = `${message.name.replace(/\.\w+$/, "")}-revised.${isJson(message.doc) ? "json" : "xml"}`;
  const file = await prompts.chooseTarget("message", pathIn(opening.folderFor("message"), name));
  if (file !== null) await saveCopy(session, { file, text, like: message.file });
}

import type { Session } from "../state/session.js";
import { nameOf, pathIn } from "../state/names.js";
import { isJson } from "../state/input.js";
import { reasonOf } from "../state/saving.js";

/** Makes the revisions in the message as one undo step, and shows its text. */
export async function applyRevisions(session: Session): Promise<void> {
  const { request } = session.findings;
  if (request && (await session.gestures.propose(() => session.host.planRevisions(request)))) session.inputView = "XML";
}

/** Writes the revised text to another file, with the encoding and the line ends of the message. */
export async function saveRevised(session: Session, text: string): Promise<void> {
  const { host, input, buffers, opening, prompts, notices, startup } = session;
  const { message } = input;
  if (!message) return;
  const name = `${message.name.replace(/\.\w+$/, "")}-revised.${isJson(message.doc) ? "json" : "xml"}`;
  const file = await prompts.chooseTarget("message", pathIn(opening.folderFor("message"), name));
  if (file === null) return;
  if (buffers.get(file)) return notices.show("error", `${nameOf(file)} is open in the editor. Choose another name.`);
  const save = (overwrite: boolean): ReturnType<typeof host.save> =>
    host
      .save({ file, text, overwrite, like: message.file })
      .catch((error: unknown) => ({ status: "failed", reason: reasonOf(error) }) as const);
  let result = await save(startup.native);
  if (result.status === "conflict") {
    const question = { title: `${nameOf(file)} already exists`, text: "Overwriting it cannot be undone.", risky: true };
    if (!(await prompts.ask({ ...question, answers: ["Overwrite"] }))) return;
    result = await save(true);
  }
  if (result.status === "failed") return notices.show("error", `${nameOf(file)} could not be saved. ${result.reason}`);
  await host.close(file);
  notices.show("info", `Saved ${nameOf(file)}.`);
}

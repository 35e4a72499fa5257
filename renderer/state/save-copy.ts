import type { SaveRequest } from "../../preload/api.js";
import { nameOf } from "./names.js";
import { reasonOf } from "./saving.js";
import type { Session } from "./session.js";

/** Writes a text to a file that the user has chosen, without opening it. */
export async function saveCopy(session: Session, request: Omit<SaveRequest, "overwrite">): Promise<void> {
  const { host, buffers, prompts, notices, startup } = session;
  const { file } = request;
  if (buffers.get(file)) return notices.show("error", `${nameOf(file)} is open in the editor. Choose another name.`);
  const save = (overwrite: boolean): ReturnType<typeof host.save> =>
    host
      .save({ ...request, overwrite })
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

/** What the user can do with tests, from the panel or from the Run menu. */
import { ChangeSet } from "@codemirror/state";
import { type Buffer, difference } from "../state/buffers.js";
import { nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { Queue } from "../state/signal.js";
import { setCollapsed } from "../widgets/panel.js";
import type { Action } from "../widgets/parts.js";
import { testsOf } from "./tests.js";

const keeping = new Queue();

function run(session: Session, path: string | undefined): Promise<void> {
  setCollapsed(session, "Tests", false);
  return testsOf(session).choose(path);
}

/** A file that had nothing to save is saved again. Otherwise the user's own edits are not saved unasked. */
async function addTo(session: Session, buffer: Buffer, text: string): Promise<boolean> {
  const wasUnsaved = buffer.unsaved;
  const before = buffer.doc.toString();
  session.history.record([{ buffer, changes: ChangeSet.of(difference(before, text), before.length) }], keeping);
  return wasUnsaved || session.saving.save([buffer]);
}

/** Works out the new text of a tests file, and what to say once it is there. `null` if there is nothing to do. */
type Addition = (file: string) => Promise<{ text: string; notice: string } | { refused: string } | null>;

async function write(session: Session, file: string, failure: string, addition: Addition): Promise<void> {
  const { host, buffers, notices, opening, gestures } = session;
  await gestures.finished();
  const refuse = (reason: string): void => notices.show("error", `${failure} ${reason}`);
  const again = (): Promise<void> => write(session, file, failure, addition);
  const versions = buffers.sync();
  const made = await addition(file);
  if (!made) return;
  if ("refused" in made) return refuse(made.refused);
  const buffer = buffers.get(file);
  if (buffer) {
    if (buffer.version !== versions[file]) return again();
    if (made.text !== buffer.doc.toString() && !(await addTo(session, buffer, made.text))) return;
  } else {
    // This only ever makes a new file. One that exists is opened and edited, which keeps its form and can be undone.
    const written = await host.save({ file, text: made.text });
    if (written.status === "failed") return refuse(written.reason);
    if (!(await opening.openBehind(file))) return;
    if (written.status === "conflict") return again();
  }
  notices.show("info", made.notice);
  void run(session, undefined);
}

/** Adds to the rules' own tests, and runs them. `failure` leads the reason for a refusal. */
export async function addTests(session: Session, failure: string, addition: Addition): Promise<void> {
  const { ownFile } = testsOf(session);
  if (ownFile === undefined) session.notices.show("error", "Save the rules first: their tests are kept beside them.");
  else await keeping.run(() => write(session, ownFile, failure, addition));
}

const keep = (session: Session): Promise<void> =>
  addTests(session, "The message was not kept as a test.", async (file) => {
    const { request } = session.findings;
    if (!request) return null;
    const kept = await session.host.keepAsTest(request, file);
    return kept && { ...kept, notice: `Kept ${nameOf(request.message)} as a test in ${nameOf(file)}.` };
  });

type Name = "run" | "file" | "folder" | "own" | "keep";

export function testActions(session: Session): Record<Name, Action> {
  const { prompts, opening, findings } = session;
  const { path } = testsOf(session);
  const pick = async (chosen: Promise<string | undefined>): Promise<void> => {
    const other = await chosen;
    if (other !== undefined) await run(session, other);
  };
  return {
    run: {
      label: "Run Tests",
      icon: "refresh",
      key: "Mod-Shift-F9",
      run: () => run(session, path),
    },
    file: {
      label: "Run Tests in File…",
      run: () => pick(prompts.chooseFiles("tests", opening.folderFor("rules")).then((files) => files.at(0))),
    },
    folder: { label: "Run Tests in Folder…", run: () => pick(prompts.chooseFolder(opening.folderFor("rules"))) },
    own: { label: "Run the Rules’ Own Tests", enabled: path !== undefined, run: () => run(session, undefined) },
    keep: {
      label: "Keep as Test",
      icon: "add",
      enabled: findings.request !== undefined,
      run: () => keep(session),
    },
  };
}

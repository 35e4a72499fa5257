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

async function keep(session: Session, file: string): Promise<void> {
  const { host, buffers, notices, opening, gestures } = session;
  await gestures.finished();
  const { request } = session.findings;
  if (!request) return;
  const refuse = (reason: string): void => notices.show("error", `The message was not kept as a test. ${reason}`);
  const versions = buffers.sync();
  const kept = await host.keepAsTest(request, file);
  if (!kept) return;
  if ("refused" in kept) return refuse(kept.refused);
  const buffer = buffers.get(file);
  if (buffer) {
    if (buffer.version !== versions[file]) return keep(session, file);
    if (!(await addTo(session, buffer, kept.text))) return;
  } else {
    // This only ever makes a new file. One that exists is opened and edited, which keeps its form and can be undone.
    const written = await host.save({ file, text: kept.text });
    if (written.status === "failed") return refuse(written.reason);
    if (!(await opening.openBehind(file))) return;
    if (written.status === "conflict") return keep(session, file);
  }
  notices.show("info", `Kept ${nameOf(request.message)} as a test in ${nameOf(file)}.`);
  void run(session, undefined);
}

type Name = "run" | "file" | "folder" | "own" | "keep";

export function testActions(session: Session): Record<Name, Action> {
  const { prompts, opening, findings, notices } = session;
  const { ownFile, path } = testsOf(session);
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
      run: () =>
        ownFile === undefined
          ? notices.show("error", "Save the rules first: their tests are kept beside them.")
          : keeping.run(() => keep(session, ownFile)),
    },
  };
}

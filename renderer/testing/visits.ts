/** Takes the other panels to what a test is about. */
import type { Place } from "../../main/authoring/protocol.js";
import type { TestMessage, TestResult } from "../../main/testing/results.js";
import { whyNotAction } from "../explain/activity.js";
import { findingWanted } from "../messages/messages-panel.js";
import type { Anchor, Buffer, Versions } from "../state/buffers.js";
import { oneLine } from "../state/names.js";
import type { Session } from "../state/session.js";
import { Queue } from "../state/signal.js";
import { setCollapsed } from "../widgets/panel.js";

const LONGEST_NAME = 40;

/** As many whole words as fit. */
function nameFor(description: string): string {
  const words = oneLine(description.replace(/[\\/:*?"<>|.]/g, " ")).trim();
  const end = `${words} `.lastIndexOf(" ", LONGEST_NAME);
  return words.slice(0, end < 0 ? LONGEST_NAME : end) || "Test";
}

/** A place in a file that was read from the disk is found by its line. */
export function anchorOf({ buffers }: Session, place: Place, versions: Versions): Anchor | undefined {
  const buffer = buffers.get(place.file);
  if (!buffer) return undefined;
  const carried = buffers.near({ ...place, version: versions[place.file] ?? 0 });
  const { from, to } = buffer.doc.line(Math.min(place.line, buffer.doc.lines));
  return buffer.at(carried ?? Math.min(from + place.column - 1, to));
}

/** Opens a file of tests as a text, or else a file of rules, at a place. */
export async function showPlace(session: Session, place: Place, versions: Versions, kind?: "text"): Promise<void> {
  if (!session.buffers.get(place.file)) await session.opening.open([place.file], kind);
  const at = anchorOf(session, place, versions);
  if (!at) return;
  setCollapsed(session, "Rules", false);
  session.showSource(at);
}

/** Opens the messages of tests. Each takes the place of the last, unless that has been edited. */
export class Visits {
  private preview?: { readonly buffer: Buffer; readonly version: number };
  private readonly queue = new Queue();

  constructor(private readonly session: Session) {}

  /** Selects the finding that the test is about or, if there is none, asks why its assertion did not fire. */
  open(test: TestResult, versions: Versions): Promise<void> {
    const { session } = this;
    const { run, judgements, status } = test;
    if (!run) return showPlace(session, test.place, versions, "text");
    return this.queue.run(async () => {
      if (run.rules !== session.rules.main?.file && !(await session.opening.open([run.rules], "rules"))) return;
      session.findings.chosenPhase = run.phase;
      if (!(await this.show(run.message, test.description))) return;
      for (const name of ["Input", "Messages"] as const) setCollapsed(session, name, false);
      await session.refresh();
      await session.findings.refresh();
      const about = judgements.find((each) => each.status === status && each.about)?.about;
      this.pointAt(about && anchorOf(session, about, versions), status === "failed");
    });
  }

  private pointAt(about: Anchor | undefined, hasFailed: boolean): void {
    const { session } = this;
    const { tree } = session.rules;
    const { all, report } = session.findings;
    const subject = tree.around(about);
    const finding = all.find(({ source, id, rule, pattern }) => {
      if (!subject) return true;
      const item = tree.around(anchorOf(session, source, report?.versions ?? {}));
      return tree.lineage(item).includes(subject) || [id, rule, pattern].includes(subject.attribute("id") ?? "");
    });
    if (finding) {
      findingWanted.emit(finding);
      session.showFinding(finding);
    } else if (about) {
      session.select(about);
      const whyNot = whyNotAction(session);
      if (hasFailed && whyNot.enabled) whyNot.run();
    }
  }

  private async show({ file, text, isOwnFile }: TestMessage, description: string): Promise<boolean> {
    const { buffers, opening, input } = this.session;
    const { preview } = this;
    const known = buffers.all("message");
    const isSpare = preview && known.includes(preview.buffer) && preview.buffer.version === preview.version;
    if (isOwnFile) {
      if (!(await opening.open([file], "message"))) return false;
    } else if (isSpare && preview.buffer.doc.toString() === text) this.session.showMessage(preview.buffer);
    else {
      const name = nameFor(description);
      await opening.openText(`${name}.${/^\s*</.test(text) ? "xml" : "json"}`, text, "message");
    }
    const buffer = input.message;
    if (!buffer || known.includes(buffer)) return true;
    this.preview = { buffer, version: buffer.version };
    if (isSpare) await opening.closeMessage(preview.buffer);
    return true;
  }
}

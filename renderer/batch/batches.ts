import type { Place } from "../../main/authoring/protocol.js";
import type { BatchFinding, BatchFormat, BatchVerdict } from "../../preload/features/batch.js";
import { findingWanted } from "../messages/messages-panel.js";
import { anchored, type Buffer } from "../state/buffers.js";
import { folderOf, nameOf, pathIn } from "../state/names.js";
import type { Session } from "../state/session.js";
import { Queue } from "../state/signal.js";
import { isCollapsed, setCollapsed } from "../widgets/panel.js";
import type { Job } from "./job.js";
import { Run } from "./run.js";

export const FORMATS: readonly { readonly format: BatchFormat; readonly label: string; readonly ending: string }[] = [
  { format: "html", label: "HTML", ending: "report.html" },
  { format: "junit", label: "JUnit", ending: "junit.xml" },
  { format: "sarif", label: "SARIF", ending: "report.sarif" },
];

/** The window's latest run, and what the user can do with it. */
export class Batches {
  run?: Run;
  /** The message that a row opened last. The next row closes it, unless it has been edited. */
  private preview?: { readonly buffer: Buffer; readonly version: number };
  private readonly openings = new Queue();

  constructor(private readonly session: Session) {}

  async choose(job: Job): Promise<void> {
    const { prompts, opening } = this.session;
    const folder = await prompts.chooseFolder(this.run?.folder ?? opening.folderFor("message"));
    if (folder !== undefined) await this.start(job, folder);
  }

  /** Does a job on the latest run's folder. */
  async again(job: Job): Promise<void> {
    if (this.run) await this.start(job, this.run.folder);
  }

  async close(): Promise<void> {
    const { run, session } = this;
    run?.cancel();
    this.run = undefined;
    session.changed.emit();
    await run?.job.close(session);
  }

  /** Shows a message at a finding, and the finding's assertion; or else at the reason why it is unreadable. */
  open(verdict: BatchVerdict, finding: BatchFinding | undefined): Promise<void> {
    const { session, run } = this;
    return this.openings.run(async () => {
      const message = await this.show(verdict.file);
      if (!message || !run) return;
      const place = finding?.node ?? verdict.problems.at(0);
      if (verdict.status === "unreadable") session.inputView = "XML";
      if (place?.file === message.file) {
        const version = run.versionOf(verdict, place.file);
        const carried = version === undefined ? null : session.buffers.near({ ...place, version });
        session.select(message.at(carried ?? offsetOf(place, message)));
      }
      if (!finding || run.job.isGone?.(finding)) return;
      findingWanted.emit(finding);
      if (!session.rules.files.some(({ file }) => file === finding.source.file)) return;
      const source = anchored(finding.source, run.versions);
      if (session.buffers.near(source) !== null) session.reveal(source);
    });
  }

  async export({ format, ending }: (typeof FORMATS)[number]): Promise<void> {
    const { host, prompts, buffers, notices, startup } = this.session;
    if (!this.run) return;
    const { folder } = this.run;
    // Beside the folder, where the next run will not take it for a message.
    const file = await prompts.chooseTarget("report", pathIn(folderOf(folder), `${nameOf(folder)}-${ending}`));
    if (file === null) return;
    const name = nameOf(file);
    if (buffers.get(file)) return notices.show("error", `${name} is open in the editor. Choose another name.`);
    let result = await host.exportBatch(format, file, startup.native);
    if (result.status === "conflict") {
      const text = "The report would replace it, and that cannot be undone.";
      if (!(await prompts.ask({ title: `${name} already exists`, text, answers: ["Overwrite"], risky: true }))) return;
      result = await host.exportBatch(format, file, true);
    }
    if (result.status === "failed") notices.show("error", `${name} could not be written. ${result.reason}`);
    else notices.show("info", `Exported ${name}.`);
  }

  private async start(job: Job, folder: string): Promise<void> {
    const { session } = this;
    await session.gestures.finished();
    if (!session.rules.main) return;
    this.run?.cancel();
    if (this.run && this.run.job !== job) void this.run.job.close(session);
    this.run = new Run(session, job, folder, session.rules.main);
    session.changed.emit();
    await this.run.start();
  }

  private async show(file: string): Promise<Buffer | undefined> {
    const { session, preview } = this;
    const { buffers, opening } = session;
    const known = buffers.get(file);
    if ((!known || known !== session.input.message) && !(await opening.open([file], "message"))) return undefined;
    if (isCollapsed(session, "Input")) setCollapsed(session, "Input", false);
    const buffer = buffers.get(file);
    if (known || !buffer) return buffer;
    this.preview = { buffer, version: buffer.version };
    const untouched = preview?.buffer.version === preview?.version && !preview?.buffer.unsaved;
    if (preview && untouched && buffers.get(preview.buffer.file) === preview.buffer)
      await opening.closeMessage(preview.buffer);
    return buffer;
  }
}

/** The file may have changed since it was validated. */
function offsetOf({ line, column }: Place, { doc }: Buffer): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

const all = new WeakMap<Session["changed"], Batches>();

export function batchesOf(session: Session): Batches {
  const batches = all.get(session.changed) ?? new Batches(session);
  all.set(session.changed, batches);
  return batches;
}

import type { FilePurpose, SaveRequest } from "../../preload/api.js";
import type { Buffer } from "./buffers.js";
import { isJson } from "./input.js";
import { counted, isUntitled, nameOf, pathIn } from "./names.js";
import type { Session } from "./session.js";
import { Queue } from "./signal.js";

/** Writes buffers and reports to the disk. Each method tells whether it did all that it was asked to. */
export class Saving {
  private readonly queue = new Queue();

  constructor(private readonly session: Session) {}

  /** Saves those of the buffers that have changes. New rules are saved even without any. */
  save(buffers: readonly Buffer[]): Promise<boolean> {
    return this.queue.run(async () => {
      await this.session.gestures.finished();
      for (const buffer of buffers) {
        const untitled = isUntitled(buffer.file);
        if (!buffer.unsaved && !(untitled && buffer.kind === "rules")) continue;
        if (!(await (untitled ? this.saveAs(buffer) : this.saveInPlace(buffer)))) return false;
      }
      return true;
    });
  }

  async saveAs(buffer: Buffer): Promise<boolean> {
    const { host, buffers, opening, startup } = this.session;
    const untitled = isUntitled(buffer.file);
    const extension = buffer.name.includes(".") ? "" : isJson(buffer.doc) ? ".json" : ".xml";
    const suggestion = untitled ? pathIn(opening.folderFor(buffer.kind), buffer.name + extension) : buffer.file;
    const file = await this.target(buffer.kind, suggestion, buffer);
    if (file === undefined) return false;
    if (file === buffer.file) return this.saveInPlace(buffer);
    const { doc } = buffer;
    const request = { file, text: doc.toString(), overwrite: startup.native, ...(!untitled && { like: buffer.file }) };
    if (!(await this.write(request, "already exists"))) return false;
    const written = await host.open(file);
    buffers.remove(buffer);
    buffer.file = "problem" in written ? file : written.file;
    buffers.add(buffer).markSaved(doc);
    this.follow(buffer);
    return true;
  }

  /** Asks about unsaved changes in buffers that are about to close. */
  async release(buffers: readonly Buffer[]): Promise<boolean> {
    return (await this.settle(buffers)) !== undefined;
  }

  /** Asks about all unsaved changes, and tells whether the window may close. */
  async leave(): Promise<boolean> {
    const answer = await this.settle(this.session.buffers.all(), "Keep for Next Time");
    return answer !== undefined && this.session.recovery.finish(answer === "Keep for Next Time" ? "keep" : "discard");
  }

  async exportSvrl(): Promise<void> {
    const { host, buffers, findings, notices, opening, startup } = this.session;
    const { request } = findings;
    if (!request) return;
    buffers.sync();
    const report = await host.svrl(request);
    if ("refused" in report) return notices.show("error", report.refused);
    const name = `${nameOf(request.message).replace(/\.\w+$/, "")}.svrl`;
    const file = await this.target("report", pathIn(opening.folderFor("message"), name));
    if (file === undefined) return;
    if (!(await this.write({ file, text: report.text, overwrite: startup.native }, "already exists"))) return;
    await host.close(file);
    notices.show("info", `Exported ${nameOf(file)}.`);
  }

  /** Gives the user's answer, once it has been carried out. */
  private async settle(buffers: readonly Buffer[], ...further: string[]): Promise<string | undefined> {
    await this.session.gestures.finished();
    const unsaved = buffers.filter((buffer) => buffer.unsaved);
    if (unsaved.length === 0) return "Save";
    const names = unsaved.map((buffer) => buffer.name).join(", ");
    const answer = await this.session.prompts.ask({
      title: `Save the changes to ${unsaved.length === 1 ? names : counted(unsaved.length, "file")}?`,
      text: `Don’t Save discards your changes to ${names}.`,
      answers: ["Save", "Don’t Save", ...further],
    });
    return answer !== "Save" || (await this.save(unsaved)) ? answer : undefined;
  }

  private async target(purpose: FilePurpose, suggestion: string, own?: Buffer): Promise<string | undefined> {
    const file = (await this.session.prompts.chooseTarget(purpose, suggestion)) ?? undefined;
    const occupant = this.session.buffers.get(file);
    if (!occupant || occupant === own) return file;
    this.session.notices.show("error", `${occupant.name} is open in the editor. Choose another name.`);
    return undefined;
  }

  private async saveInPlace(buffer: Buffer): Promise<boolean> {
    const { file, doc, disk } = buffer;
    const conflict = disk === "deleted" ? "was deleted by another program" : "was changed by another program";
    if (!(await this.write({ file, text: doc.toString() }, conflict))) return false;
    buffer.markSaved(doc);
    this.session.history.endRun();
    this.session.changed.emit();
    return true;
  }

  private async write(request: SaveRequest, conflict: string): Promise<boolean> {
    const { host, prompts } = this.session;
    const name = nameOf(request.file);
    const result = await host
      .save(request)
      .catch((error: unknown) => ({ status: "failed", reason: reasonOf(error) }) as const);
    if (result.status === "failed") {
      const text = `${result.reason.replace(/\.?$/, ".")} Your text is still in the editor.`;
      const answer = await prompts.ask({ title: `${name} could not be saved`, text, answers: ["Try Again"] });
      return answer !== undefined && this.write(request, conflict);
    }
    if (result.status === "saved") {
      const buffer = this.session.buffers.get(request.like ?? request.file);
      if (buffer && result.encoding) buffer.encoding = result.encoding;
      return true;
    }
    const answer = await prompts.ask({
      title: `${name} ${conflict}`,
      text: "Overwriting replaces what is on the disk, and cannot be undone.",
      answers: ["Overwrite"],
      risky: true,
    });
    return answer !== undefined && this.write({ ...request, overwrite: true }, conflict);
  }

  /** Carries on with a buffer under its new name. */
  private follow(buffer: Buffer): void {
    const { documents, input, preferences } = this.session;
    if (buffer === input.message) return this.session.showMessage(buffer);
    const set = documents.setOf(buffer);
    if (set) {
      set.reset(buffer);
      set.selected.rules = undefined;
      preferences.addRecent(buffer.file);
    }
    this.session.changed.emit();
    void this.session.refresh();
  }
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

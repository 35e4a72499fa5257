import { ChangeSet } from "@codemirror/state";
import { type Buffer, difference, textOf } from "./buffers.js";
import { reasonOf } from "./saving.js";
import type { Session } from "./session.js";

type Reading = Awaited<ReturnType<Session["host"]["peek"]>>;

/** Follows what other programs do to the open files. */
export class Reloading {
  constructor(private readonly session: Session) {}

  /** A file without unsaved changes follows the disk. Otherwise the user is told, and decides. */
  async diskChanged(file: string, deleted: boolean): Promise<void> {
    const buffer = this.session.buffers.get(file);
    if (!buffer) return this.session.refresh(true);
    const reading = deleted ? undefined : await this.read(buffer);
    // Whether it has unsaved changes is asked after the reading, since the user may have typed meanwhile.
    buffer.disk = deleted ? "deleted" : "changed";
    if (reading && (!buffer.unsaved || buffer.doc.toString() === reading.text)) await this.take(buffer, reading);
    this.session.changed.emit();
  }

  async reload(buffer: Buffer): Promise<void> {
    const reading = await this.read(buffer);
    if (reading) await this.take(buffer, reading);
  }

  /** Shows both texts, and goes on with the one that the user chooses. */
  async compare(buffer: Buffer): Promise<void> {
    const reading = await this.read(buffer);
    if (!reading) return;
    const choice = await this.session.prompts.compare(buffer.name, reading.text, buffer.doc.toString());
    if (choice === "disk") await this.take(buffer, reading);
    if (choice === "mine") await this.acknowledge(buffer, reading);
  }

  private async read({ file, name }: Buffer): Promise<Reading | undefined> {
    try {
      return await this.session.host.peek(file);
    } catch (error) {
      this.session.notices.show("error", `${name} could not be read again: ${reasonOf(error)}`);
      return undefined;
    }
  }

  /** Takes the text on the disk, as a step that can be undone. */
  private async take(buffer: Buffer, reading: Reading): Promise<void> {
    const before = buffer.doc.toString();
    if (before !== reading.text) {
      const changes = ChangeSet.of(difference(before, reading.text), before.length);
      this.session.history.record([{ buffer, changes }], this);
    }
    await this.acknowledge(buffer, reading);
  }

  /** From now on a save may replace that version of the file without asking. */
  private async acknowledge(buffer: Buffer, { text, fingerprint }: Reading): Promise<void> {
    const { host, buffers, changed } = this.session;
    if (buffers.get(buffer.file) !== buffer) return;
    buffer.markSaved(textOf(text));
    const { opened, disk } = await host.reopen(buffer.file, fingerprint);
    if (!("problem" in opened)) {
      buffer.encoding = opened.encoding;
      buffer.lineEnds = opened.lineEnds;
      if (disk !== "same") await this.diskChanged(buffer.file, false);
    } else buffer.disk = disk;
    changed.emit();
  }
}

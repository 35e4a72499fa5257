import { ChangeSet } from "@codemirror/state";
import type { Problem } from "../../main/authoring/protocol.js";
import type { OpenedFile } from "../../preload/api.js";
import { Buffer, difference, textOf } from "./buffers.js";
import { folderOf, isUntitled, nameOf, UNTITLED } from "./names.js";
import type { Session } from "./session.js";

const NEW_RULES = `<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>New rules</title>
  <pattern id="basics">
    <rule context="/*">
      <assert id="R-01" test="*">The <name/> element must not be empty.</assert>
    </rule>
  </pattern>
</schema>
`;

type Kind = Buffer["kind"];

/** Opens and closes rule sets and messages, and follows what other programs do to their files. */
export class Opening {
  constructor(private readonly session: Session) {}

  /** Where a file dialog starts. */
  folderFor(kind: Kind): string {
    const { rules, input, startup } = this.session;
    const candidates = kind === "rules" ? [rules.main] : [input.message, rules.main];
    const known = candidates.find((buffer) => buffer && !isUntitled(buffer.file));
    return known ? folderOf(known.file) : startup.folder;
  }

  async start(): Promise<void> {
    const { startup, rules, host, changed } = this.session;
    await this.openSet(startup.rules, startup.messages);
    if (!rules.main) await this.newRules();
    this.session.samples = await host.samples();
    changed.emit();
  }

  /** Opens rules with messages of their own, in place of the messages that have nothing to save. */
  async openSet(rules: string | undefined, messages: readonly string[]): Promise<void> {
    const refused = rules !== undefined && !(await this.open([rules], "rules"));
    if (refused && this.session.rules.main) return;
    for (const message of this.session.buffers.all("message")) if (!message.unsaved) this.drop(message);
    await this.open(messages, "message");
    this.ensureMessage();
  }

  async choose(kind: Kind): Promise<void> {
    const files = await this.session.prompts.chooseFiles(kind, this.folderFor(kind));
    await (kind === "rules" ? this.open(files.slice(0, 1), kind) : this.open(files, kind));
  }

  /** Opens files, and tells whether any was opened. Without a `kind`, each file's content decides. */
  async open(files: readonly string[], kind?: Kind): Promise<boolean> {
    let message: Buffer | undefined;
    let opened = false;
    for (const file of files) {
      const known = this.session.buffers.get(file);
      if (known?.kind === "message" && kind !== "rules") {
        message ??= known;
      } else if (known?.kind === "rules" && kind === "message") {
        this.session.notices.show("error", `${known.name} is open as rules, so it cannot also be the message.`);
      } else if (known && known === this.session.rules.main) {
        opened = true;
      } else {
        const buffer = await this.read(file, known ? "rules" : kind);
        if (buffer?.kind === "message") message ??= buffer;
        opened ||= buffer !== undefined;
      }
    }
    if (message) this.session.showMessage(message);
    return opened || message !== undefined;
  }

  newRules(): Promise<void> {
    return this.openText("Untitled.sch", NEW_RULES, "rules");
  }

  newMessage(text = ""): Promise<void> {
    return this.openText("Untitled", text, "message");
  }

  /** Opens a text that has no file. */
  async openText(name: string, text: string, kind: Kind): Promise<void> {
    if (kind === "rules" && !(await this.session.saving.release(this.session.buffers.all("rules")))) return;
    let file = UNTITLED + name;
    for (let n = 2; this.session.buffers.get(file); n++) file = UNTITLED + name.replace(/(\.\w+)?$/, ` ${n}$1`);
    const source = { file, text, encoding: "UTF-8", lineEnds: "LF" } as const;
    if (kind === "rules") this.adoptRules(source);
    else this.session.showMessage(this.adoptMessage(source));
  }

  async closeMessage(message: Buffer): Promise<void> {
    if (!(await this.session.saving.release([message]))) return;
    this.drop(message);
    this.ensureMessage();
  }

  /** A file without unsaved changes follows the disk. Otherwise the user is told, and decides. */
  async diskChanged(file: string, deleted: boolean): Promise<void> {
    const buffer = this.session.buffers.get(file);
    if (!buffer) return this.session.refresh(true);
    buffer.disk = deleted ? "deleted" : "changed";
    if (!deleted && !buffer.unsaved) await this.reload(buffer);
    this.session.changed.emit();
  }

  /** Takes the text on the disk, as a step that can be undone. */
  async reload(buffer: Buffer): Promise<void> {
    const source = await this.session.host.open(buffer.file);
    if ("problem" in source) return this.complain(source.problem);
    const before = buffer.doc.toString();
    if (before !== source.text) {
      const changes = ChangeSet.of(difference(before, source.text), before.length);
      this.session.history.record([{ buffer, changes }], this);
    }
    buffer.encoding = source.encoding;
    buffer.lineEnds = source.lineEnds;
    buffer.markSaved(textOf(source.text));
    this.session.changed.emit();
  }

  private async read(file: string, kind: Kind | undefined): Promise<Buffer | undefined> {
    const { host, buffers, saving, preferences } = this.session;
    // Reading an open file again would make the host forget that it had changed, so its edits are settled first.
    const known = buffers.get(file);
    const replaced = (): Buffer[] => buffers.all().filter((each) => each.kind === "rules" || each === known);
    if (known && !(await saving.release(replaced()))) return undefined;
    const source = await host.open(file);
    if ("problem" in source) {
      this.complain(source.problem);
      return undefined;
    }
    if ((kind ?? (source.isRules ? "rules" : "message")) === "message") return this.adoptMessage(source);
    if (!known && !(await saving.release(replaced()))) {
      await host.close(source.file);
      return undefined;
    }
    preferences.addRecent(source.file);
    return this.adoptRules(source);
  }

  private adoptRules(source: Omit<OpenedFile, "isRules">): Buffer {
    const { buffers, history, rules, findings, selected } = this.session;
    const twin = buffers.get(source.file);
    for (const old of buffers.all("rules")) if (old !== twin) this.drop(old);
    if (twin) history.forget(twin);
    const main = buffers.add(new Buffer(source, "rules"));
    if (twin?.kind === "message") this.ensureMessage();
    rules.reset(main);
    selected.rules = findings.chosenPhase = undefined;
    findings.reset();
    void this.session.refresh();
    return main;
  }

  private adoptMessage(source: Omit<OpenedFile, "isRules">): Buffer {
    const { buffers } = this.session;
    const unused = buffers.all("message").filter(({ file, doc }) => isUntitled(file) && doc.length === 0);
    for (const old of unused) this.drop(old);
    return buffers.get(source.file) ?? buffers.add(new Buffer(source, "message"));
  }

  /** There is always a message to type into. */
  private ensureMessage(): void {
    const { buffers, input } = this.session;
    const open = buffers.all("message");
    if (open.length === 0) void this.newMessage();
    else if (!open.some((message) => message === input.message)) this.session.showMessage(open[0]);
    this.session.changed.emit();
  }

  private drop(buffer: Buffer): void {
    if (this.session.input.message === buffer) this.session.input.reset(undefined);
    this.session.history.forget(buffer);
    this.session.buffers.remove(buffer);
  }

  private complain({ file, line, column, text }: Problem): void {
    const place = line > 1 || column > 1 ? `:${line}:${column}` : "";
    this.session.notices.show("error", `${nameOf(file)}${place}: ${text}`);
  }
}

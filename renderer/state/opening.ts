import type { Problem } from "../../main/authoring/protocol.js";
import type { OpenedFile } from "../../preload/api.js";
import { Buffer } from "./buffers.js";
import { folderOf, isUntitled, nameOf, UNTITLED } from "./names.js";
import { isWrittenIn } from "./sentences.js";
import type { Session } from "./session.js";

export const NEW_RULES = `<?xml version="1.0" encoding="UTF-8"?>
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

export const isMarkdown = (file: string): boolean => /\.(md|markdown)$/i.test(file);

/** Files that are edited as text, whatever they hold: notes, and tests. */
const isText = (file: string): boolean => isMarkdown(file) || /\.(tests\.json|xspec)$/i.test(file);

/** What a file is, by its name and its content. */
export function kindOf({ file, text, isRules }: Pick<OpenedFile, "file" | "text" | "isRules">): Kind {
  if (isText(file)) return "text";
  if (isRules || /\.sch$/i.test(file)) return "rules";
  return /\.(xml|json)$/i.test(file) || /^\s*(<|[{[]\s*[{["\]}])/.test(text) ? "message" : "text";
}

/** Whether it is a new document that holds nothing of the user's. */
export const isUnused = ({ file, doc }: Buffer): boolean =>
  isUntitled(file) && (doc.length === 0 || (doc.length === NEW_RULES.length && doc.toString() === NEW_RULES));

/** Opens and closes rule sets, texts and messages. */
export class Opening {
  constructor(private readonly session: Session) {}

  /** Where a file dialog starts. */
  folderFor(kind: Kind): string {
    const { rules, input, folder } = this.session;
    const candidates = kind === "message" ? [input.message, rules.main] : [rules.main];
    const known = candidates.find((buffer) => buffer && !isUntitled(buffer.file));
    return known ? folderOf(known.file) : folder.root;
  }

  async start(): Promise<void> {
    const { host, changed, recovery, documents, folder } = this.session;
    const { rules, messages } = await recovery.restore();
    const texts = messages.filter(isText);
    if (rules !== undefined && rules !== documents.current.main?.file) await this.open([rules], "rules");
    await this.open(
      messages.filter((file) => !texts.includes(file)),
      "message",
    );
    if (!documents.current.main && (documents.tabs.length === 0 || texts.length > 0)) await this.newRules();
    for (const text of texts) await this.openBeside(text);
    this.ensureMessage();
    recovery.start();
    folder.follow();
    this.session.samples = await host.samples();
    changed.emit();
  }

  /** Opens rules with messages of their own, in place of those that have nothing to save and no other rules use. */
  async openSet(rules: string, messages: readonly string[]): Promise<void> {
    if (!(await this.open([rules], "rules"))) return;
    const { buffers, documents } = this.session;
    const used = documents.sets.map((set) => set !== documents.current && set.message);
    for (const message of buffers.all("message")) if (!message.unsaved && !used.includes(message)) this.drop(message);
    await this.open(messages, "message");
    this.ensureMessage();
  }

  async choose(kind: Kind): Promise<void> {
    const files = await this.session.prompts.chooseFiles(kind, this.folderFor(kind));
    if (kind !== "text") await this.open(files, kind);
    else for (const file of files) await this.openBeside(file, kind);
  }

  /** Opens files, and tells whether any was opened. Without a `kind`, each file's name and content decide. */
  async open(files: readonly string[], kind?: Kind): Promise<boolean> {
    const { documents } = this.session;
    let message: Buffer | undefined;
    let opened = false;
    for (const file of files) {
      const buffer = await this.load(file, kind);
      if (!buffer) continue;
      opened = true;
      if (buffer.kind === "message") message ??= buffer;
      else if (kind === undefined && !documents.tabs.includes(buffer) && documents.holderOf(buffer)) {
        this.showIncluded(buffer);
      } else this.present(buffer);
    }
    if (message) this.session.showMessage(message);
    return opened;
  }

  async openBeside(file: string, kind?: Kind): Promise<void> {
    const buffer = await this.load(file, kind);
    if (buffer?.kind === "message") this.session.showMessage(buffer);
    else if (buffer && buffer !== this.session.documents.other?.document) this.session.documents.showBeside(buffer);
  }

  /** Gives a text a tab, and leaves in front what is there. It tells whether the file could be opened. */
  async openBehind(file: string): Promise<boolean> {
    const buffer = await this.load(file, "text");
    if (buffer) this.session.documents.add(buffer);
    this.session.changed.emit();
    return buffer !== undefined;
  }

  /** Selects a file's root element within the rule set that holds it. */
  showIncluded(buffer: Buffer): void {
    const outline = this.session.documents.holderOf(buffer)?.tree.outlines.get(buffer.file);
    const root = outline?.items.find((item) => item.isElement);
    if (root) this.session.select(root);
    else this.session.showSource(buffer.at(0));
  }

  newRules(): Promise<void> {
    return this.openText("Untitled.sch", NEW_RULES, "rules");
  }

  newMessage(text = ""): Promise<void> {
    return this.openText("Untitled", text, "message");
  }

  /** Opens a text that has no file. */
  async openText(name: string, text: string, kind: Kind): Promise<void> {
    let file = UNTITLED + name;
    for (let n = 2; this.session.buffers.get(file); n++) file = UNTITLED + name.replace(/(\.\w+)?$/, ` ${n}$1`);
    const buffer = this.adopt({ file, text, encoding: "UTF-8", lineEnds: "LF" }, kind);
    if (kind === "message") this.session.showMessage(buffer);
    else this.present(buffer);
  }

  async closeMessage(message: Buffer): Promise<boolean> {
    if (!(await this.session.saving.release([message]))) return false;
    this.drop(message);
    this.ensureMessage();
    return true;
  }

  /** Closes a tab, with the included files that no other tab needs. */
  async close(document: Buffer): Promise<boolean> {
    const { documents, saving } = this.session;
    if (!(await saving.release(documents.ownFiles(document)))) return false;
    this.discard(document);
    if (documents.tabs.length === 0) await this.newRules();
    return true;
  }

  complain({ file, line, column, text }: Problem): void {
    const place = line > 1 || column > 1 ? `:${line}:${column}` : "";
    this.session.notices.show("error", `${nameOf(file)}${place}: ${text}`);
  }

  warnOfGuess({ fault, encoding }: OpenedFile): void {
    if (!fault) return;
    const [cause] = fault.text.split(/(?<=\.) /);
    this.complain({
      ...fault,
      text: `${cause} The file is shown as ${encoding}. Check the text, then save to mend the file.`,
    });
  }

  private async load(file: string, kind: Kind | undefined): Promise<Buffer | undefined> {
    const { host, buffers, notices } = this.session;
    const known = buffers.get(file);
    if (known && known.kind === (kind ?? known.kind)) return known;
    if (known?.kind === "rules") {
      notices.show("error", `${known.name} is open as rules, so it cannot also be the ${kind}.`);
      return undefined;
    }
    // Reading an open file again would make the host forget that it had changed, so it is closed first.
    if (known && !(await (known.kind === "message" ? this.closeMessage(known) : this.close(known)))) return undefined;
    const source = await host.open(file);
    if ("problem" in source) {
      this.complain(source.problem);
      return undefined;
    }
    this.warnOfGuess(source);
    return this.adopt(source, kind ?? kindOf(source));
  }

  private adopt(source: Omit<OpenedFile, "isRules">, kind: Kind): Buffer {
    const { buffers } = this.session;
    if (kind === "message") for (const old of buffers.all("message").filter(isUnused)) this.drop(old);
    return buffers.get(source.file) ?? buffers.add(new Buffer(source, kind));
  }

  /** Rules take the place of a lone new rule set that was never used. */
  private present(document: Buffer): void {
    const { documents, preferences } = this.session;
    const lone = documents.sets.length === 1 ? documents.sets[0].main : undefined;
    const isNew = !documents.tabs.includes(document);
    documents.show(document);
    if (document.kind !== "rules") return;
    const pane = documents.active;
    const text = isNew ? document.doc.toString() : "";
    if (isWrittenIn("sentence", text)) pane.view = "Sentence";
    else if (isWrittenIn("table", text)) pane.view = "Table";
    else if (isNew && !isUntitled(document.file) && ["Sentence", "Table"].includes(pane.view)) pane.view = "Pattern";
    if (lone && lone !== document && isUnused(lone)) this.discard(lone);
    if (!isUntitled(document.file)) preferences.addRecent(document.file);
  }

  /** There is always a message to type into. */
  private ensureMessage(): void {
    const { buffers, input } = this.session;
    const open = buffers.all("message");
    if (open.length === 0) void this.newMessage();
    else if (!open.some((message) => message === input.message)) this.session.showMessage(open[0]);
    this.session.changed.emit();
  }

  private discard(document: Buffer): void {
    const { documents } = this.session;
    for (const buffer of documents.ownFiles(document)) this.drop(buffer);
    documents.remove(document);
  }

  private drop(buffer: Buffer): void {
    if (this.session.input.message === buffer) this.session.input.reset(undefined);
    this.session.history.forget(buffer);
    this.session.places.forget(buffer);
    this.session.buffers.remove(buffer);
  }
}

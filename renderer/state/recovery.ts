import type { NodeRef } from "../../main/authoring/protocol.js";
import type { Arrangement, Draft, Kept, Recovered } from "../../preload/features/recovery.js";
import { Buffer, textOf } from "./buffers.js";
import { isUntitled } from "./names.js";
import { isUnused } from "./opening.js";
import type { RuleSet } from "./rule-set.js";
import { reasonOf } from "./saving.js";
import { RULES_VIEWS, type Session } from "./session.js";
import { Queue } from "./signal.js";

/** An edit is on its way to the disk after this many milliseconds, even if the typing goes on. */
const DELAY = 250;
/** The same for a move of the cursor or a scroll, of which less is lost. */
const MOVE_DELAY = 1000;

const isDraft = (buffer: Buffer): boolean => (isUntitled(buffer.file) ? !isUnused(buffer) : buffer.unsaved);

/** Keeps the host's record of this window up to date, and brings back what earlier windows left. */
export class Recovery {
  private readonly queue = new Queue();
  /** The version of each draft that the host has. */
  private sent = new Map<string, number>();
  /** All that was last recorded, apart from the texts. */
  private recorded = "";
  private timer?: ReturnType<typeof setTimeout>;
  private moveTimer?: ReturnType<typeof setTimeout>;
  /** The selection in the rules when it was last looked at. */
  private selected: unknown;
  private waiting = false;
  private failing = false;
  private running = false;

  constructor(private readonly session: Session) {}

  /** Tells what remains to be opened. */
  async restore(): Promise<Pick<Recovered, "rules" | "messages">> {
    const { host, notices, buffers } = this.session;
    const { kept, warnings, ...wanted } = await host.recover();
    for (const warning of warnings) notices.show("error", warning);
    if (kept) await this.bringBack(kept);
    const names = buffers.all().flatMap((buffer) => (buffer.unsaved ? [buffer.name] : []));
    if (names.length > 0) notices.show("info", `Unsaved changes are back in ${names.join(", ")}.`);
    return wanted;
  }

  start(): void {
    const { changed, places, input, selected } = this.session;
    const cursor = input.message && places.of(input.message)?.cursor;
    if (input.message && cursor) selected.message ??= { at: input.message.at(cursor), origin: places };
    this.running = true;
    changed.listen(() => this.notice());
    places.moved.listen(() => this.noticeMove());
    this.notice();
  }

  /** Writes the last record before the window closes, and tells whether the window may close. */
  async finish(drafts: "keep" | "discard"): Promise<boolean> {
    if (!this.running) return true;
    this.running = false;
    await this.queue.run(() => this.write(drafts === "keep" ? this.drafts : []));
    this.running = this.failing && drafts === "keep";
    return !this.running;
  }

  private get drafts(): Buffer[] {
    return this.session.buffers.all().filter(isDraft);
  }

  private get arrangement(): Arrangement {
    const { documents, buffers, folder, input } = this.session;
    const tabs = documents.tabs.map((tab) => ({
      file: tab.file,
      kind: tab.kind === "text" ? tab.kind : ("rules" as const),
      includes: documents.filesOf(tab).flatMap((each) => (each !== tab && each.unsaved ? [each.file] : [])),
      message: documents.setOf(tab)?.message?.file,
    }));
    return {
      folder: folder.root,
      tabs,
      panes: documents.panes.flatMap(({ document, view }) => (document ? [{ file: document.file, view }] : [])),
      activePane: documents.panes.indexOf(documents.active),
      rules: documents.current.main?.file,
      message: input.message?.file,
      messages: buffers.all("message").map(({ file }) => file),
    };
  }

  /** The arrangement, with where the user is in it. */
  private get whereabouts(): Arrangement {
    const { documents, places } = this.session;
    const { arrangement } = this;
    const tabs = arrangement.tabs.map((tab, at) => ({
      ...tab,
      selected: this.selectionIn(documents.setOf(documents.tabs[at])),
    }));
    return { ...arrangement, tabs, places: places.all };
  }

  private selectionIn(set: RuleSet | undefined): NodeRef | undefined {
    const at = set?.selected.rules?.at;
    const from = at ? this.session.buffers.near(at) : null;
    return at && from !== null ? { file: at.file, from } : set?.resumeAt;
  }

  private summary(drafts: readonly Buffer[]): string {
    return JSON.stringify([this.arrangement, drafts.map(({ file, disk }) => [file, disk])]);
  }

  /** Only typing waits. A save, or a tab that was closed, is recorded at once. */
  private notice(): void {
    if (!this.running || this.waiting || !this.session.connected) return;
    const { drafts } = this;
    if (this.selected !== this.session.selected.rules) this.noticeMove();
    this.selected = this.session.selected.rules;
    if (this.summary(drafts) !== this.recorded) this.writeNext();
    else if (drafts.some(({ file, version }) => this.sent.get(file) !== version)) {
      this.timer ??= setTimeout(() => this.writeNext(), DELAY);
    }
  }

  private noticeMove(): void {
    if (this.running && this.session.connected) this.moveTimer ??= setTimeout(() => this.writeNext(), MOVE_DELAY);
  }

  private writeNext(): void {
    clearTimeout(this.timer);
    clearTimeout(this.moveTimer);
    this.timer = this.moveTimer = undefined;
    this.waiting = true;
    void this.queue.run(async () => {
      // In a task of its own, so that it does not lengthen a keystroke.
      await new Promise((resume) => setTimeout(resume));
      this.waiting = false;
      if (this.running) await this.write(this.drafts);
    });
  }

  private async write(drafts: readonly Buffer[]): Promise<void> {
    const { host, notices, buffers } = this.session;
    buffers.sync();
    const updates = drafts.map(({ file, kind }) => ({ file, kind }));
    this.sent = new Map(drafts.map(({ file, version }) => [file, version]));
    this.recorded = this.summary(drafts);
    try {
      await host.keep(this.whereabouts, updates);
      this.failing = false;
    } catch (error) {
      if (drafts.length === 0 || !this.session.connected || (this.failing && this.running)) return;
      this.failing = true;
      notices.show("error", `Unsaved text cannot be kept for the next start, so save it. ${reasonOf(error)}`);
    }
  }

  private async bringBack({ arrangement, drafts }: Kept): Promise<void> {
    const { session } = this;
    const { buffers, documents } = session;
    session.folder.root = arrangement.folder;
    const listed = [...arrangement.tabs, ...arrangement.messages.map((file) => ({ file, kind: "message" as const }))];
    for (const { file, kind } of [...listed, ...drafts]) {
      if (buffers.get(file)) continue;
      const draft = drafts.find((each) => each.file === file);
      const buffer = await (draft ? this.fromDraft(draft) : this.fromDisk(file, kind));
      if (buffer) buffers.add(buffer);
    }
    for (const place of arrangement.places ?? []) session.places.set(place);
    for (const { file, includes, message, selected } of arrangement.tabs) {
      const document = buffers.get(file);
      if (document) documents.add(document);
      const set = documents.setOf(document);
      if (!set) continue;
      set.message = buffers.get(message);
      set.resumeAt = selected;
      for (const buffer of includes.flatMap((each) => buffers.get(each) ?? [])) set.members.add(buffer);
    }
    // An unsaved file whose rule set has gone gets a tab of its own.
    for (const buffer of buffers.all())
      if (buffer.kind !== "message" && !documents.holderOf(buffer)) documents.add(buffer);
    this.arrange(arrangement);
  }

  private arrange({ panes, activePane, rules, message }: Arrangement): void {
    const { buffers, documents } = this.session;
    const tabOf = (name?: string): Buffer | undefined => documents.tabs.find(({ file }) => file === name);
    const shown = panes.flatMap(({ file, view }) => {
      const document = tabOf(file);
      return document ? [{ document, view: RULES_VIEWS.find((each) => each === view) ?? documents.active.view }] : [];
    });
    documents.panes = shown.length > 0 ? shown : [{ document: documents.tabs[0], view: documents.active.view }];
    const active = documents.panes[activePane] ?? documents.panes[0];
    const set = documents.setOf(active.document) ?? documents.setOf(tabOf(rules)) ?? documents.sets.at(0);
    if (set) set.message = buffers.get(message) ?? set.message;
    if (set) documents.makeCurrent(set);
    documents.activate(active);
  }

  private async fromDisk(file: string, kind: Buffer["kind"]): Promise<Buffer | undefined> {
    if (isUntitled(file)) return undefined;
    const source = await this.session.host.open(file);
    if ("problem" in source) {
      this.session.opening.complain(source.problem);
      return undefined;
    }
    this.session.opening.warnOfGuess(source);
    return new Buffer(source, kind);
  }

  private async fromDraft({ file, kind, text, base = "" }: Draft): Promise<Buffer> {
    const found = isUntitled(file) ? undefined : await this.session.host.reopen(file, base);
    const onDisk = found && !("problem" in found.opened) ? found.opened : undefined;
    // It may have been saved just before the crash.
    const saved = onDisk?.text === text && (await this.fromDisk(file, kind));
    if (saved) return saved;
    const buffer = new Buffer({ file, encoding: "UTF-8", lineEnds: "LF", ...onDisk, text }, kind);
    buffer.markSaved(textOf(onDisk?.text ?? ""));
    buffer.disk = found?.disk ?? "same";
    return buffer;
  }
}

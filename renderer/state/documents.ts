import type { Buffer } from "./buffers.js";
import { RuleSet } from "./rule-set.js";
import type { RulesView, Session } from "./session.js";

export interface Pane {
  document?: Buffer;
  /** How it shows rules. */
  view: RulesView;
}

/** The tabs, and the one or two panes that show them. A document is a rule set's main file, or a text. */
export class Documents {
  tabs: readonly Buffer[] = [];
  panes: readonly Pane[];
  active: Pane;
  /** The rules that the other panels work with: those of the active pane, or the last that it was. */
  current: RuleSet;
  private readonly setsByMain = new Map<Buffer, RuleSet>();

  constructor(
    private readonly session: Session,
    view: RulesView,
  ) {
    this.active = { view };
    this.panes = [this.active];
    this.current = new RuleSet(session);
  }

  get sets(): RuleSet[] {
    return [...this.setsByMain.values()];
  }

  get other(): Pane | undefined {
    return this.panes.find((pane) => pane !== this.active);
  }

  /** The pane that shows the current rules, or that would. */
  get rulesPane(): Pane {
    return this.paneOf(this.current.main) ?? this.paneFor("rules");
  }

  setOf(document: Buffer | undefined): RuleSet | undefined {
    return document && this.setsByMain.get(document);
  }

  /** The rule set that a file is a part of, the current one if possible. */
  holderOf(buffer: Buffer): RuleSet | undefined {
    return [this.current, ...this.sets].find((set) => set.files.includes(buffer));
  }

  filesOf(document: Buffer): Buffer[] {
    return this.setOf(document)?.files ?? [document];
  }

  /** Gives a document a tab, if it has none. */
  add(document: Buffer): void {
    if (this.tabs.includes(document)) return;
    this.tabs = [...this.tabs, document];
    if (document.kind === "rules") this.setsByMain.set(document, new RuleSet(this.session, document));
  }

  /** Brings a document to the front. Unless told where, it spares a pane that holds the other kind of document. */
  show(document: Buffer, pane = this.paneOf(document) ?? this.paneFor(document.kind)): void {
    this.add(document);
    pane.document = document;
    this.activate(pane);
  }

  /** What a click on a tab does. */
  choose(document: Buffer): void {
    this.show(document, this.paneOf(document) ?? this.active);
  }

  step(by: number): void {
    const at = this.tabs.findIndex((tab) => tab === this.active.document);
    const next = this.tabs.at((at + by) % this.tabs.length);
    if (next) this.show(next, this.active);
  }

  /** Sees to it that a pane shows the document that holds this file. */
  reveal(buffer: Buffer): void {
    const set = buffer.kind === "rules" ? (this.holderOf(buffer) ?? this.current) : undefined;
    const document = set ? set.main : buffer;
    if (document && (!this.paneOf(document) || (set && set !== this.current))) this.show(document);
  }

  activate(pane: Pane): void {
    this.active = pane;
    const set =
      this.setOf(pane.document) ?? (this.paneOf(this.current.main) ? undefined : this.setOf(this.other?.document));
    if (set && set !== this.current) this.makeCurrent(set);
    this.session.changed.emit();
  }

  /** Shows a document in the other pane. By default that is the next tab, or else another view of the same one. */
  showBeside(document = this.neighbourOf(this.active.document) ?? this.active.document): void {
    if (!document) return;
    const { view } = this.active;
    const twice = document === this.active.document;
    const pane = this.other ?? { view: !twice ? view : view === "XML" ? "Pattern" : "XML" };
    if (!this.other) this.panes = [this.active, pane];
    this.show(document, pane);
  }

  closePane(pane: Pane | undefined): void {
    const kept = this.panes.find((each) => each !== pane);
    if (!pane || !kept) return;
    this.panes = [kept];
    this.session.insertTarget = undefined;
    this.activate(kept);
  }

  /** The files that would be in no tab without this one. */
  ownFiles(document: Buffer): Buffer[] {
    const set = this.setOf(document);
    if (!set) return [document];
    const shared = new Set(this.sets.flatMap((each) => (each === set ? [] : each.files)));
    const open = (buffer: Buffer): boolean => this.session.buffers.get(buffer.file) === buffer;
    return [...new Set([...set.members, ...set.files])].filter((buffer) => open(buffer) && !shared.has(buffer));
  }

  remove(document: Buffer): void {
    const next = this.neighbourOf(document);
    this.tabs = this.tabs.filter((tab) => tab !== document);
    this.setsByMain.delete(document);
    const emptied = this.panes.filter((pane) => pane.document === document);
    for (const pane of emptied) pane.document = next;
    if (emptied.length > 0 && this.other?.document === this.active.document) this.closePane(emptied[0]);
    if (this.current.main === document) {
      this.makeCurrent(this.setOf(this.active.document) ?? this.sets.at(-1) ?? new RuleSet(this.session));
    }
    this.activate(this.active);
  }

  makeCurrent(set: RuleSet): void {
    const { session } = this;
    const { message } = session.input;
    this.current.message = message;
    set.selected.message = this.current.selected.message;
    this.current = set;
    session.outsideEdits++;
    const own = session.buffers.all("message").find((each) => each === set.message);
    if (own && own !== message) session.showMessage(own);
    else void session.refresh();
  }

  private paneOf(document: Buffer | undefined): Pane | undefined {
    return [this.active, ...this.panes].find((pane) => pane.document === document);
  }

  private paneFor(kind: Buffer["kind"]): Pane {
    return [this.active, ...this.panes].find((pane) => pane.document?.kind === kind) ?? this.active;
  }

  private neighbourOf(document: Buffer | undefined): Buffer | undefined {
    const at = this.tabs.findIndex((tab) => tab === document);
    return this.tabs[at + 1] ?? this.tabs[at - 1];
  }
}

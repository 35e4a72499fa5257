import type { Finding } from "../../main/authoring/protocol.js";
import type { Api, FilePurpose, Startup } from "../../preload/api.js";
import { type Anchor, anchored, type AnchoredSpan, type Buffer, Buffers } from "./buffers.js";
import { Documents, type Pane } from "./documents.js";
import type { Findings } from "./findings.js";
import { Folder } from "./folder.js";
import { Gestures } from "./gestures.js";
import { History } from "./history.js";
import { Input } from "./input.js";
import { Notices } from "./notices.js";
import { Opening } from "./opening.js";
import { Places } from "./places.js";
import { Preferences } from "./preferences.js";
import { Recovery } from "./recovery.js";
import { Reloading } from "./reloading.js";
import type { RuleSet } from "./rule-set.js";
import { Saving } from "./saving.js";
import { sentencePatternOf } from "./sentences.js";
import { Signal } from "./signal.js";
import { tablePatternOf } from "./tables.js";
import type { Item } from "./tree.js";

/** In the order of their tabs and keys. Features draw those after the first four. */
export const RULES_VIEWS = ["XML", "Pattern", "Phase", "Tree", "Sentence", "Vocabulary", "Table"] as const;
export const INPUT_VIEWS = ["XML", "Tree", "Form", "Revised"] as const;

export type RulesView = (typeof RULES_VIEWS)[number];
export type InputView = (typeof INPUT_VIEWS)[number];

export interface Question<T extends string> {
  readonly title: string;
  readonly text: string;
  /** The first is the default. Cancel is always offered. */
  readonly answers: readonly T[];
  /** Whether an answer destroys something, so that Cancel is the default. */
  readonly risky?: boolean;
}

/** What the session needs to ask the user. Cancelling answers with nothing. */
export interface Prompts {
  ask<T extends string>(question: Question<T>): Promise<T | undefined>;
  chooseFiles(purpose: FilePurpose, folder: string): Promise<readonly string[]>;
  /** Shows how a file differs from the disk, and asks which text to go on with. */
  compare(name: string, disk: string, mine: string): Promise<"disk" | "mine" | undefined>;
  chooseFolder(start: string): Promise<string | undefined>;
  chooseTarget(purpose: FilePurpose, suggestion: string): Promise<string | null>;
}

export interface Selected {
  readonly at: Anchor;
  /** The view in which the user chose it. Every other view scrolls to it. */
  readonly origin?: unknown;
  /** Where a gesture on this selection has taken it since. */
  successor?: Selected;
}

/** Where the calculator's Insert puts an expression. */
export interface InsertTarget {
  readonly available: boolean;
  insertExpression(expression: string): void;
}

/** How many milliseconds after a keystroke each is refreshed. Someone who types is watching the findings. */
const DEBOUNCE = { findings: 50, trees: 220 };
/** A message longer than this is outlined only while its tree shows. */
const LONG_MESSAGE = 1_000_000;

/** Everything that one window has open. Views read it, and draw again when `changed` says so. */
export class Session {
  readonly changed = new Signal();
  /** A node of the message was clicked. */
  readonly picked = new Signal<Anchor>();
  readonly notices = new Notices(this.changed);
  readonly gestures = new Gestures(this);
  readonly opening = new Opening(this);
  readonly saving = new Saving(this);
  readonly reloading = new Reloading(this);
  readonly recovery = new Recovery(this);
  readonly preferences: Preferences;
  readonly buffers: Buffers;
  readonly places: Places;
  readonly history: History;
  readonly input: Input;
  readonly documents: Documents;
  readonly folder: Folder;
  /** The nodes of the calculator's result. */
  highlights: readonly AnchoredSpan[] = [];
  /** The editor or the expression field that had the focus last. */
  insertTarget?: InsertTarget;
  /** Counts the edits that were not typed into a form. A field keeps its own text until this moves. */
  outsideEdits = 0;
  samples: Awaited<ReturnType<Api["samples"]>> = [];
  connected = true;
  private timers: ReturnType<typeof setTimeout>[] = [];

  constructor(
    readonly host: Api,
    readonly startup: Startup,
    readonly prompts: Prompts,
  ) {
    this.preferences = new Preferences(host, startup.settings, this.changed);
    this.buffers = new Buffers(host);
    this.places = new Places(this.buffers);
    this.history = new History(this.buffers, (buffer) => this.inSight(buffer));
    this.input = new Input(host, this.buffers, this.changed);
    this.folder = new Folder(this, startup.folder);
    this.documents = new Documents(this, this.preferences.choice("view.rules", ["Pattern", ...RULES_VIEWS]));
    this.buffers.edited.listen(({ origin, buffer }) => {
      if (origin !== this.gestures) this.outsideEdits++;
      if (buffer.kind === "message") this.forgetOtherFindings();
      if (buffer.kind !== "text") this.refreshSoon();
      this.changed.emit();
    });
  }

  /** The rule set in front. */
  get rules(): RuleSet {
    return this.documents.current;
  }

  get findings(): Findings {
    return this.rules.findings;
  }

  /** The selection that all panels share: a place in the rules, and one in the message. */
  get selected(): RuleSet["selected"] {
    return this.rules.selected;
  }

  get rulesView(): RulesView {
    return this.documents.rulesPane.view;
  }

  set rulesView(view: RulesView) {
    if (this.rules.main) this.documents.reveal(this.rules.main);
    this.documents.rulesPane.view = view;
    this.preferences.set("view.rules", view);
    this.changed.emit();
  }

  get inputView(): InputView {
    return this.preferences.choice("view.input", INPUT_VIEWS);
  }

  set inputView(view: InputView) {
    this.preferences.set("view.input", view);
    void this.input.refresh();
  }

  /** The selected node of the rules; by default the schema. */
  get item(): Item | undefined {
    return this.rules.tree.around(this.selected.rules?.at) ?? this.rules.tree.root;
  }

  /** The rule file that holds the selection. */
  get shownRules(): Buffer | undefined {
    return this.buffers.get(this.selected.rules?.at.file) ?? this.rules.main;
  }

  get unsaved(): Buffer[] {
    return this.buffers.all().filter((buffer) => buffer.unsaved);
  }

  /** A stand-in for the views of a pane that is not in front: the same session, with that pane's rules and view. */
  seenFrom(pane: Pane): Session {
    return new Proxy(this, {
      get: (session, key, standIn): unknown => {
        if (key === "rules") return this.documents.setOf(pane.document) ?? this.rules;
        return key === "rulesView" ? pane.view : Reflect.get(session, key, standIn);
      },
    });
  }

  /** Selects a place in the rules or in a message. */
  select(at: Anchor, origin?: unknown): void {
    const buffer = this.buffers.get(at.file);
    if (!buffer) return;
    if (buffer.kind === "message" && buffer !== this.input.message) this.showMessage(buffer);
    if (buffer.kind !== "message") this.documents.reveal(buffer);
    this.selected[buffer.kind] = { at, origin };
    this.changed.emit();
  }

  /** Selects a place in the rules, and leaves a view that has nothing to show of it. */
  reveal(at: Anchor): void {
    this.select(at);
    const { tree } = this.rules;
    if (["XML", "Pattern", "Tree"].includes(this.rulesView)) return;
    const item = tree.around(at);
    const view = sentencePatternOf(tree, item) ? "Sentence" : tablePatternOf(tree, item) ? "Table" : "Pattern";
    if (view !== this.rulesView) this.rulesView = view;
  }

  /** Shows a place in the text itself. */
  showSource(at: Anchor): void {
    const kind = this.buffers.get(at.file)?.kind;
    this.select(at);
    if (kind === "rules") this.rulesView = "XML";
    if (kind === "message") this.inputView = "XML";
  }

  /** Selects both the node and the assertion of a finding. */
  showFinding({ node, source }: Finding): void {
    const versions = this.findings.report?.versions ?? {};
    this.select(anchored(node, versions));
    this.reveal(anchored(source, versions));
  }

  showMessage(message: Buffer): void {
    this.input.reset(message);
    this.rules.message = message;
    this.selected.message = undefined;
    this.forgetOtherFindings();
    this.findings.reset();
    void this.refresh();
  }

  /** Undoes or redoes a step, and shows what it changed unless a form has the focus and shows it already. */
  async travel(direction: "undo" | "redo", reveal: boolean): Promise<void> {
    await this.gestures.finished();
    const place = this.history[direction]();
    if (!place) return;
    const inText = this.buffers.get(place.file)?.kind !== "rules" || this.rulesView === "XML";
    if (reveal) this.select(inText ? place : { ...place, from: Math.max(0, place.from - 1) });
    await this.refresh();
  }

  /** Resolves when the rules' tree is fresh. The findings follow, since a run may be long. */
  async refresh(always = false): Promise<void> {
    this.timers.forEach(clearTimeout);
    if (this.rules.tree.main === "") this.findings.prepare();
    await this.rules.refresh(always);
    void this.findings.refresh();
    this.outlineMessage();
    this.outlineOtherPane();
  }

  /** Undo leaves alone the documents that are hidden behind others. */
  private inSight(buffer: Buffer): boolean {
    const { documents } = this;
    const shown = documents.panes.flatMap(({ document }) => (document ? documents.filesOf(document) : []));
    return buffer.kind === "message" || shown.includes(buffer);
  }

  /** Only the rules in front are run, so what the others said no longer holds once the message changes. */
  private forgetOtherFindings(): void {
    for (const set of this.documents.sets) if (set !== this.rules && set.findings.report) set.findings.reset();
  }

  private outlineOtherPane(): void {
    const set = this.documents.setOf(this.documents.other?.document);
    if (set && set !== this.rules && set.behind) void set.refresh();
  }

  private refreshSoon(): void {
    const outline = (): void => {
      void this.rules.refresh();
      this.outlineOtherPane();
      this.outlineMessage();
    };
    this.timers.forEach(clearTimeout);
    this.timers = [
      setTimeout(() => void this.findings.refresh(), DEBOUNCE.findings),
      setTimeout(outline, DEBOUNCE.trees),
    ];
  }

  private outlineMessage(): void {
    if (this.inputView === "Tree" || (this.input.message?.doc.length ?? 0) < LONG_MESSAGE) void this.input.refresh();
  }
}

/** The table that is being edited. It runs ahead of the text, so that no click or key waits for the engine. */
import type { GestureResult } from "../../main/authoring/protocol.js";
import type { Table } from "../../main/authoring/tables/table.js";
import type { StoredTable, SubjectWords, TableRemark, TableVerdict } from "../../preload/features/tables.js";
import { anchored } from "../state/buffers.js";
import type { RuleSet } from "../state/rule-set.js";
import type { Session } from "../state/session.js";
import { tablePatternOf } from "../state/tables.js";
import type { Item, Tree } from "../state/tree.js";
import { type Rectangle, rowsOf } from "./changes.js";

/** Row -1 is the scenarios' labels, and column -1 the rows' sentences. */
export interface Spot {
  readonly row: number;
  readonly column: number;
}

export interface Entry extends Omit<StoredTable, "pattern"> {
  readonly pattern: Item;
}

const editors = new WeakMap<RuleSet, TableEditor>();
let steps = 0;

export function editorOf(session: Session): TableEditor {
  const editor = editors.get(session.rules) ?? new TableEditor(session, session.rules);
  editors.set(session.rules, editor);
  return editor;
}

/** An edit from elsewhere, such as Undo, overrules what the editors hold. */
export function watchEdits(session: Session): void {
  session.buffers.edited.listen(({ origin, buffer }) => {
    if (origin === session.gestures || buffer.kind !== "rules") return;
    for (const set of session.documents.sets) if (set.files.includes(buffer)) editors.get(set)?.overrule();
  });
}

export class TableEditor {
  /** Absent until they are first read. */
  entries?: readonly Entry[];
  words: readonly SubjectWords[] = [];
  entry?: Entry;
  table?: Table;
  cursor?: Spot;
  /** The other corner of the selection. */
  corner?: Spot;
  remarks?: readonly TableRemark[];
  /** The table that `remarks` are about, which may be an earlier one. */
  reviewed?: Table;
  verdict?: TableVerdict;
  /** Why the table has not reached the text. */
  refusal?: string;
  private tree?: Tree;
  private asked?: Tree;
  private isBehind = true;
  private waiting: (() => void)[] = [];
  private isStudying = false;
  private decided = "";

  constructor(
    private readonly session: Session,
    private readonly rules: RuleSet,
  ) {}

  get isLocked(): boolean {
    return this.entry?.state === "out-of-step";
  }

  get isSettled(): boolean {
    return !this.isBehind;
  }

  /** The selected cells. A label stands for its whole row or column. */
  get area(): Rectangle | undefined {
    const { cursor, table } = this;
    if (!cursor || !table) return undefined;
    const span = (axis: keyof Spot, count: number): [number, number] => {
      const ends = [cursor[axis], (this.corner ?? cursor)[axis]];
      return ends.includes(-1) ? [0, count - 1] : [Math.min(...ends), Math.max(...ends)];
    };
    const [top, bottom] = span("row", rowsOf(table).length);
    const [left, right] = span("column", table.scenarios.length);
    return { top, bottom, left, right };
  }

  overrule(): void {
    this.isBehind = true;
  }

  /** Catches up with the rules, the selection and the message. */
  follow(): void {
    const { rules } = this;
    if (rules.tree.root && rules.current && !rules.broken && rules.tree !== this.asked) void this.read(rules.tree);
    if (this.tree === rules.tree && rules.current && this.session.gestures.idle) this.choose();
    void this.study();
  }

  select(cursor: Spot | undefined, extend = false): void {
    this.corner = extend ? (this.corner ?? this.cursor) : undefined;
    this.cursor = cursor;
    this.clamp();
    this.session.changed.emit();
  }

  /** One undo step; or a part of one, if it follows closely on others in the same `field`. */
  change(make: (table: Table) => Table, field = String(++steps)): void {
    const { entry, session } = this;
    if (!entry || !this.table || this.isLocked || this.rules.broken) return;
    if (this.isBehind) return void this.waiting.push(() => this.change(make, field));
    const table = make(this.table);
    if (JSON.stringify(table) === JSON.stringify(this.table)) return;
    this.table = table;
    this.clamp();
    void this.store(`table ${entry.pattern.attribute("id")} ${field}`, entry.pattern, table);
    session.changed.emit();
  }

  regenerate(): void {
    const { entry, table } = this;
    if (entry && table) void this.session.gestures.propose(this.plan(entry.pattern, table, true));
  }

  private async store(field: string, pattern: Item, table: Table): Promise<void> {
    const refusal = await this.session.gestures.type(field, this.plan(pattern, table, false));
    if (table === this.table) this.refusal = refusal;
    this.session.changed.emit();
  }

  private plan(pattern: Item, table: Table, overwrite: boolean): () => Promise<GestureResult> {
    const { host, buffers } = this.session;
    return async () => {
      const from = buffers.exactly(pattern);
      if (from === null) return { refused: "That table is no longer in the text." };
      const at = { file: pattern.file, from };
      return host.editTable(this.rules.tree.main, { kind: "set", pattern: at, table, overwrite });
    };
  }

  private async read(tree: Tree): Promise<void> {
    const { host, buffers, changed } = this.session;
    this.asked = tree;
    const versions = buffers.sync();
    const sheet = await host.tables(tree.main);
    if (!sheet || tree !== this.asked) return;
    this.entries = sheet.tables.flatMap((stored) => {
      const pattern = tree.startingAt(anchored(stored.pattern, versions));
      return pattern ? [{ ...stored, pattern }] : [];
    });
    this.words = sheet.words;
    this.tree = tree;
    changed.emit();
  }

  private choose(): void {
    const { tree, selected } = this.rules;
    const chosen = tablePatternOf(tree, tree.around(selected.rules?.at));
    const entry = this.entries?.find(({ pattern }) => pattern === chosen) ?? this.entries?.at(0);
    const isAnother = !this.entry || entry?.pattern !== tree.startingAt(this.entry.pattern);
    this.entry = entry;
    if (isAnother) {
      this.cursor = this.corner = this.remarks = this.verdict = undefined;
      this.waiting = [];
    }
    if (!isAnother && !this.isBehind) return;
    this.table = entry?.table;
    this.refusal = undefined;
    this.isBehind = false;
    this.clamp();
    for (const change of this.waiting.splice(0)) change();
  }

  private clamp(): void {
    const { table } = this;
    const within = (spot?: Spot): Spot | undefined =>
      spot &&
      table && {
        row: Math.max(-1, Math.min(spot.row, rowsOf(table).length - 1)),
        column: Math.max(-1, Math.min(spot.column, table.scenarios.length - 1)),
      };
    [this.cursor, this.corner] = [within(this.cursor), within(this.corner)];
  }

  /** Asks one question at a time, so that those that typing overtakes are never asked. */
  private async study(): Promise<void> {
    const { table, session, entry } = this;
    const message = session.input.filled;
    const subject = message ? `${message.file} ${message.version}` : "";
    if (!table || this.isStudying || (table === this.reviewed && subject === this.decided)) return;
    const { main } = this.rules.tree;
    this.isStudying = true;
    session.buffers.sync();
    try {
      const [remarks, verdict] = await Promise.all([
        table === this.reviewed ? this.remarks : session.host.reviewTable(main, table),
        message && session.host.decideTable(main, table, message.file),
      ]);
      if (entry?.pattern.attribute("id") === this.entry?.pattern.attribute("id"))
        [this.remarks, this.verdict] = [remarks ?? undefined, verdict ?? undefined];
    } finally {
      [this.reviewed, this.decided, this.isStudying] = [table, subject, false];
      session.changed.emit();
    }
  }
}

import type { TemplateResult } from "lit";
import type { BatchApi, BatchRequest, BatchVerdict } from "../../preload/features/batch.js";
import type { Session } from "../state/session.js";
import type { Content } from "../widgets/parts.js";
import type { FindingOf, Group, Grouping, Row } from "./rows.js";
import type { Run } from "./run.js";

export interface Category {
  readonly label: string;
  readonly symbol: TemplateResult;
}

/** One kind of work over a folder: how the host does it, and how the dock shows it. */
export interface Job<V extends BatchVerdict = BatchVerdict> {
  /** The names of the dock's region and of the progress bar, and the verb for the messages so far. */
  readonly words: { readonly region: string; readonly progress: string; readonly done: string };
  start(session: Session, request: BatchRequest, run: Run): ReturnType<BatchApi["startBatch"]>;
  /** The next verdicts. None means that the run is over. */
  advance(session: Session): Promise<readonly V[]>;
  cancel(session: Session): Promise<void>;
  /** Has the host forget the run. */
  close(session: Session): Promise<void>;

  heading(folder: string): TemplateResult;
  /** Each message has one. They are counted in this order. */
  readonly categories: Readonly<Record<string, Category>>;
  categoryOf(verdict: V): string;
  groups(verdicts: readonly V[], grouping: Grouping, filter: string, only: string | undefined): Group<V>[];
  readonly columns: Readonly<Record<Grouping, readonly string[]>>;
  draw(row: Row<V>, grouping: Grouping): TemplateResult;
  /** In place of a table without rows. */
  empty(run: Run): Content;
  tools?(session: Session): Content;
  /** Why the results are out of date, beyond an edit or another phase. */
  outdated?(run: Run, session: Session): string | undefined;
  /** Whether the rules in the editor do not make this finding. */
  isGone?(finding: FindingOf<V>): boolean;
}

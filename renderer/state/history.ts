import type { ChangeSet } from "@codemirror/state";
import type { Anchor, Buffer, BufferEdit, Buffers } from "./buffers.js";

interface Reversible extends BufferEdit {
  readonly inverse: ChangeSet;
}

type Step = readonly Reversible[];

/** A pause of this many milliseconds ends a run of typing. */
const PAUSE = 1000;

/** One undo history for every view and every file. It passes over the steps in files that are not `inSight`. */
export class History {
  private done: Step[] = [];
  private undone: Step[] = [];
  private run?: { readonly name: string; readonly time: number };

  constructor(
    private readonly buffers: Buffers,
    private readonly inSight: (buffer: Buffer) => boolean = () => true,
  ) {}

  get canUndo(): boolean {
    return this.next(this.done) >= 0;
  }

  get canRedo(): boolean {
    return this.next(this.undone) >= 0;
  }

  /** Applies edits as one step. Edits that follow closely under the same `run` name join that step. */
  record(edits: readonly BufferEdit[], origin: unknown, run?: string): void {
    const step = edits
      .filter(({ changes }) => !changes.empty)
      .map((edit) => ({ ...edit, inverse: edit.changes.invert(edit.buffer.doc) }));
    if (step.length === 0) return;
    const continues = this.run !== undefined && this.run.name === run && Date.now() - this.run.time < PAUSE;
    this.done.push(continues ? joined(this.done.pop() ?? [], step) : step);
    this.undone = [];
    this.run = run === undefined ? undefined : { name: run, time: Date.now() };
    for (const edit of step) this.buffers.apply(edit, origin);
  }

  /** Makes the next edit a step of its own. */
  endRun(): void {
    this.run = undefined;
  }

  /** Returns the place that changed. */
  undo(): Anchor | undefined {
    return this.reverse(this.done, this.undone);
  }

  redo(): Anchor | undefined {
    return this.reverse(this.undone, this.done);
  }

  forget(buffer: Buffer): void {
    const without = (steps: Step[]): Step[] =>
      steps.map((step) => step.filter((edit) => edit.buffer !== buffer)).filter((step) => step.length > 0);
    this.done = without(this.done);
    this.undone = without(this.undone);
    this.endRun();
  }

  /** The latest step in sight, unless a later one has changed one of its files and so must go first. */
  private next(steps: readonly Step[]): number {
    let found = steps.findLastIndex((step) => step.some(({ buffer }) => this.inSight(buffer)));
    for (let at = found + 1; found >= 0 && at < steps.length; at++) {
      if (steps[at].some(({ buffer }) => steps[found].some((edit) => edit.buffer === buffer))) found = at;
    }
    return found;
  }

  private reverse(source: Step[], target: Step[]): Anchor | undefined {
    const at = this.next(source);
    if (at < 0) return undefined;
    const step = source
      .splice(at, 1)[0]
      .map(({ buffer, changes, inverse }) => ({ buffer, changes: inverse, inverse: changes }));
    target.push(step);
    this.endRun();
    for (const edit of step) this.buffers.apply(edit, this);
    let end = 0;
    step[0].changes.iterChangedRanges((_fromBefore, _toBefore, _from, to) => (end = to));
    return step[0].buffer.at(end);
  }
}

function joined(first: Step, second: Step): Step {
  const edits = new Map(first.map((edit) => [edit.buffer, edit]));
  for (const edit of second) {
    const earlier = edits.get(edit.buffer);
    const changes = earlier?.changes.compose(edit.changes) ?? edit.changes;
    const inverse = earlier ? edit.inverse.compose(earlier.inverse) : edit.inverse;
    edits.set(edit.buffer, { buffer: edit.buffer, changes, inverse });
  }
  return [...edits.values()];
}

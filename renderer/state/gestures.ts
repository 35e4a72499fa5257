import { ChangeSet } from "@codemirror/state";
import type { FileEdit, Gesture, GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import type { Anchor, BufferEdit } from "./buffers.js";
import type { Selected, Session } from "./session.js";
import { Queue } from "./signal.js";
import type { Item } from "./tree.js";

type WithAnchors<G> = { readonly [K in keyof G]: NonNullable<G[K]> extends NodeRef ? Anchor : G[K] };

/** A gesture that names its nodes by anchors, so that it stays right however the text changes before its turn. */
export type AnchoredGesture = WithAnchors<Gesture>;

/** Makes a gesture from the selected item. `select` names what to select after it, if not what the gesture adds. */
type Deferred = (selected: Item | undefined, select: (at: Anchor) => void) => AnchoredGesture | undefined;

/** Works out edits to the present texts. */
type Plan = () => Promise<GestureResult>;

interface Outcome {
  readonly refusal?: string;
  readonly select?: Anchor;
}

const latest = (selected: Selected | undefined): Selected | undefined =>
  selected?.successor ? latest(selected.successor) : selected;

const isAnchor = (value: unknown): value is Anchor => typeof value === "object" && value !== null && "version" in value;

/** Turns what the user does in a view into text edits, one gesture at a time. */
export class Gestures {
  private readonly queue = new Queue();
  private readonly typed = new Map<string, AnchoredGesture | Plan>();

  constructor(private readonly session: Session) {}

  get idle(): boolean {
    return this.queue.idle;
  }

  /** Resolves once the gestures made so far have reached the text. */
  finished(): Promise<void> {
    return this.queue.run(() => Promise.resolve());
  }

  /**
   * Applies a gesture as one undo step, and tells whether it was accepted.
   * A function is asked for its gesture only when its turn comes. It gets what was selected when the user acted, as the
   * gestures before it have left it: a held key keeps moving one item, and a later click does not change the target.
   */
  perform(gesture: AnchoredGesture | Deferred): Promise<boolean> {
    const { session } = this;
    const made = session.selected.rules;
    const exists = (selected?: Selected): boolean => !!selected && session.buffers.exactly(selected.at) !== null;
    const existed = exists(made);
    return this.enqueue(async () => {
      const subject = latest(made);
      const item = existed && !exists(subject) ? undefined : session.rules.tree.around(subject?.at);
      let next: Anchor | undefined;
      const due = typeof gesture === "function" ? gesture(item, (at) => (next = at)) : gesture;
      if (!due) return false;
      const { refusal, select = next } = await this.apply(due);
      if (refusal) {
        session.notices.show("error", refusal);
        return false;
      }
      await session.refresh();
      if (select && subject) subject.successor = { at: select };
      if (select && session.selected.rules === subject) session.selected.rules = subject?.successor ?? { at: select };
      return true;
    });
  }

  /**
   * Applies a keystroke in a form's field, and gives the reason if it is refused.
   * Of the keystrokes that wait for one field only the last is sent, and a run of them is one undo step.
   */
  type(field: string, gesture: AnchoredGesture | Plan): Promise<string | undefined> {
    this.typed.set(field, gesture);
    return this.enqueue(async () =>
      this.typed.get(field) === gesture ? (await this.apply(gesture, field)).refusal : undefined,
    );
  }

  /**
   * Applies edits that are worked out elsewhere, in any open files, as one undo step, and tells whether they were accepted.
   * `plan` runs when the engine has the present texts, and again if they change before it answers.
   */
  propose(plan: Plan): Promise<boolean> {
    const { session } = this;
    return this.enqueue(async () => {
      const { refusal, select } = await this.carryOut(plan);
      if (refusal) session.notices.show("error", refusal);
      else await session.refresh();
      if (select) session.select(select);
      return !refusal;
    });
  }

  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    return this.queue.run(task).finally(() => this.session.changed.emit());
  }

  private apply(gesture: AnchoredGesture | Plan, field?: string): Promise<Outcome> {
    if (typeof gesture === "function") return this.carryOut(gesture, field);
    const { host, rules } = this.session;
    return this.carryOut(async () => {
      const located = this.locate(gesture);
      return located && rules.main
        ? host.edit(rules.main.file, located)
        : { refused: "That item is no longer in the text." };
    }, field);
  }

  private async carryOut(plan: Plan, field?: string): Promise<Outcome> {
    const { buffers, history } = this.session;
    const versions = buffers.sync();
    const result = await plan();
    if (!buffers.unchangedSince(versions)) return this.carryOut(plan, field);
    if ("refused" in result) return { refusal: result.refused };
    const edits = result.edits.flatMap((edit) => this.prepare(edit));
    if (edits.length < result.edits.length)
      return { refusal: "This change belongs in a file that could not be opened." };
    history.record(edits, field === undefined ? undefined : this, field);
    return { select: result.select && buffers.get(result.select.file)?.at(result.select.from) };
  }

  private prepare({ file, changes }: FileEdit): BufferEdit[] {
    const buffer = this.session.buffers.get(file);
    return buffer ? [{ buffer, changes: ChangeSet.of(changes, buffer.doc.length) }] : [];
  }

  /** The gesture with offsets into the present text, unless one of its nodes has gone. */
  private locate(gesture: AnchoredGesture): Gesture | undefined {
    const located: Record<string, unknown> = {};
    for (const [key, value] of Object.entries<unknown>(gesture)) {
      if (isAnchor(value)) {
        const from = this.session.buffers.exactly(value);
        if (from === null) return undefined;
        located[key] = { file: value.file, from };
      } else if (value !== undefined) located[key] = value;
    }
    return located as Gesture;
  }
}

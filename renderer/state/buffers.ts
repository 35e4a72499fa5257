import { type ChangeDesc, type ChangeSet, MapMode, Text } from "@codemirror/state";
import type { NodeRef, Span, TextChange } from "../../main/authoring/protocol.js";
import type { Api, OpenedFile, Ticket } from "../../preload/api.js";
import { nameOf } from "./names.js";
import { Signal } from "./signal.js";

/** An offset in one version of a file's text. It can be carried to any other version. */
export interface Anchor extends NodeRef {
  readonly version: number;
}

export interface AnchoredSpan extends Anchor, Span {}

export type Versions = Readonly<Record<string, number>>;

/** Ties a place in the engine's answer to the texts that the engine had when it was asked. */
export const anchored = <T extends NodeRef>(place: T, versions: Versions): T & Anchor => ({
  ...place,
  version: versions[place.file] ?? 0,
});

export const textOf = (text: string): Text => Text.of(text.split(/\r\n?|\n/));

/** The one change that turns `before` into `after` and spares what both start and end with. */
export function difference(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let kept = 0;
  while (kept < shorter - from && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

// One counter for all buffers, so that a version never names two texts of a file.
let latestVersion = 0;

/** The text of one open file. Every view derives from it. */
export class Buffer {
  file: string;
  doc: Text;
  encoding: string;
  lineEnds: string;
  version = ++latestVersion;
  /** What another program has done to the file since it was read. */
  disk: "same" | "changed" | "deleted" = "same";
  /** Names the text to the host, for as long as it is the one that was opened. */
  ticket: Ticket | undefined;
  private saved: Text;
  private edited = false;
  private readonly steps: ChangeDesc[] = [];
  /** For each version, how many steps led to it. */
  private readonly stepCounts = new Map([[this.version, 0]]);

  constructor(
    source: Omit<OpenedFile, "isRules">,
    readonly kind: "rules" | "message" | "text",
  ) {
    this.file = source.file;
    this.doc = this.saved = textOf(source.text);
    // A guessed text is not what the disk holds, so it has to be saved.
    if (source.fault) this.markSaved(Text.empty);
    this.ticket = source.ticket;
    this.encoding = source.encoding;
    this.lineEnds = source.lineEnds;
  }

  get name(): string {
    return nameOf(this.file);
  }

  get unsaved(): boolean {
    return this.edited || this.disk === "deleted";
  }

  apply(changes: ChangeSet): void {
    this.doc = changes.apply(this.doc);
    this.ticket = undefined;
    this.version = ++latestVersion;
    this.stepCounts.set(this.version, this.steps.push(changes.desc));
    this.edited = !this.doc.eq(this.saved);
  }

  markSaved(doc: Text): void {
    this.saved = doc;
    this.edited = !this.doc.eq(doc);
    this.disk = "same";
  }

  at(from: number): Anchor {
    return { file: this.file, version: this.version, from };
  }

  /** The one change that turns an earlier version's text into the present one. */
  changeSince(version: number | undefined): TextChange | undefined {
    const start = version === undefined ? undefined : this.stepCounts.get(version);
    if (start === undefined || start === this.steps.length) return undefined;
    const changes = this.steps.slice(start).reduce((all, step) => all.composeDesc(step));
    let from = changes.length;
    let kept = 0;
    changes.iterChangedRanges((fromA, toA) => {
      from = Math.min(from, fromA);
      kept = changes.length - toA;
    });
    return { from, to: changes.length - kept, insert: this.doc.sliceString(from, this.doc.length - kept) };
  }

  /** Carries an offset between two versions, in either direction. */
  carry(offset: number, source: number, target: number, mode: MapMode, side = 1): number | null {
    const start = this.stepCounts.get(source);
    const end = this.stepCounts.get(target);
    if (start === undefined || end === undefined) return null;
    let at: number | null = offset;
    for (let step = start; step !== end && at !== null; step += Math.sign(end - start)) {
      const changes = start < end ? this.steps[step] : this.steps[step - 1].invertedDesc;
      at = changes.mapPos(Math.min(at, changes.length), side, mode);
    }
    return at;
  }
}

export interface BufferEdit {
  readonly buffer: Buffer;
  readonly changes: ChangeSet;
}

/** The open files, and the engine's view of them. */
export class Buffers {
  /** `origin` is whoever made the edit, so that it can tell its own edits from the others. */
  readonly edited = new Signal<BufferEdit & { readonly origin: unknown }>();
  private readonly open = new Map<string, Buffer>();
  private readonly sent = new Map<string, number>();

  constructor(private readonly api: Pick<Api, "setText" | "changeText" | "close">) {}

  get(file: string | undefined): Buffer | undefined {
    return file === undefined ? undefined : this.open.get(file);
  }

  all(kind?: Buffer["kind"]): Buffer[] {
    return [...this.open.values()].filter((buffer) => !kind || buffer.kind === kind);
  }

  add(buffer: Buffer): Buffer {
    this.open.set(buffer.file, buffer);
    return buffer;
  }

  remove({ file }: Buffer): void {
    this.open.delete(file);
    this.sent.delete(file);
    void this.api.close(file);
  }

  apply(edit: BufferEdit, origin: unknown): void {
    edit.buffer.apply(edit.changes);
    this.edited.emit({ ...edit, origin });
  }

  /** Sends the engine the texts that it lacks. Its next answer refers to the versions returned. */
  sync(): Versions {
    for (const buffer of this.open.values()) {
      const { file, version } = buffer;
      const sent = this.sent.get(file);
      if (sent === version) continue;
      const change = buffer.changeSince(sent);
      void (change ? this.api.changeText(file, change, version) : this.send(buffer));
      this.sent.set(file, version);
    }
    return Object.fromEntries(this.sent);
  }

  unchangedSince(versions: Versions, kind?: Buffer["kind"]): boolean {
    return this.all(kind).every(({ file, version }) => versions[file] === version);
  }

  /** Where the character at an anchor stands in `version` (by default, now), or null if it is not there. */
  exactly(anchor: Anchor, version?: number): number | null {
    return this.carry(anchor, version, MapMode.TrackAfter);
  }

  /** Like `exactly`, but a place that was deleted gives the place of the deletion. */
  near(anchor: Anchor, version?: number): number | null {
    return this.carry(anchor, version, MapMode.Simple);
  }

  /** A span as it stands in the present text. */
  spanOf(span: AnchoredSpan): Span | undefined {
    const buffer = this.get(span.file);
    const from = this.near(span);
    if (!buffer || from === null) return undefined;
    const to = buffer.carry(span.to, span.version, buffer.version, MapMode.Simple, -1) ?? from;
    return { from: Math.min(from, buffer.doc.length), to: Math.min(Math.max(from, to), buffer.doc.length) };
  }

  private async send(buffer: Buffer): Promise<void> {
    const { file, doc, version, ticket } = buffer;
    buffer.ticket = undefined;
    if (!ticket) return this.api.setText(file, doc.toString(), version);
    // The host refuses a ticket if the file has been read again, and then needs the text after all.
    await this.api.setText(file, ticket, version).catch(() => {
      this.sent.delete(file);
      this.sync();
    });
  }

  private carry(anchor: Anchor, version: number | undefined, mode: MapMode): number | null {
    if (anchor.version === version) return anchor.from;
    const buffer = this.get(anchor.file);
    return buffer ? buffer.carry(anchor.from, anchor.version, version ?? buffer.version, mode) : null;
  }
}

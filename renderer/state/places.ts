import type { PlaceInFile } from "../../preload/features/recovery.js";
import type { Buffer, Buffers } from "./buffers.js";
import { Signal } from "./signal.js";

type Offsets = Omit<PlaceInFile, "file">;

/** Where the user is in each text. It follows edits, and outlasts both the editor that showed it and a restart. */
export class Places {
  /** Only the record of the window hears of it, so that scrolling draws nothing again. */
  readonly moved = new Signal();
  private readonly byFile = new Map<string, Offsets>();

  constructor(private readonly buffers: Buffers) {
    buffers.edited.listen(({ buffer: { file }, changes }) => {
      const place = this.byFile.get(file);
      const carry = (offset: number): number => changes.mapPos(Math.min(offset, changes.length));
      if (place) this.byFile.set(file, { cursor: carry(place.cursor), top: carry(place.top) });
    });
  }

  get all(): PlaceInFile[] {
    return [...this.byFile].flatMap(([file, place]) => (this.buffers.get(file) ? [{ file, ...place }] : []));
  }

  /** A file may have become shorter while it was closed. */
  of({ file, doc }: Buffer): Offsets | undefined {
    const place = this.byFile.get(file);
    return place && { cursor: Math.min(place.cursor, doc.length), top: Math.min(place.top, doc.length) };
  }

  set({ file, ...place }: PlaceInFile): void {
    this.byFile.set(file, place);
    this.moved.emit();
  }

  forget({ file }: Buffer): void {
    this.byFile.delete(file);
  }
}

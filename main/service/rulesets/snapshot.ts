/** The files that a ruleset was compiled from, so that any worker can compile the same one after they have changed. */
import { posix } from "node:path";
import type { ModelFiles } from "../../authoring/model/model.js";
import type { Confinement } from "./confinement.js";

export interface Snapshot {
  /** The bytes, or why there were none. */
  readonly files: Map<string, Uint8Array | string>;
  readonly folders: Map<string, readonly string[]>;
}

/** What the disk was like when a ruleset was read. */
export interface Stamps {
  readonly files: Map<string, string>;
  readonly folders: Map<string, readonly string[]>;
}

export const emptySnapshot = (): Snapshot => ({ files: new Map(), folders: new Map() });

export const hasChanged = ({ files, folders }: Stamps, disk: Confinement): boolean =>
  [...files].some(([file, stamp]) => disk.stamp(file) !== stamp) ||
  [...folders].some(([folder, names]) => disk.list(folder, "files").join("/") !== names.join("/"));

/** Messages can name any number of files. */
const MOST_STAMPS = 256;

/** Reads from a snapshot, and from the disk whatever that lacks, such as a look-up file that a message names. */
export class SnapshotFiles implements ModelFiles {
  /** Of what came from the disk. */
  stamps: Stamps = { files: new Map(), folders: new Map() };
  /** While this is set, what comes from the disk joins the snapshot. */
  isRecording = false;
  private hasLostTrack = false;

  constructor(
    readonly snapshot: Snapshot,
    private readonly disk: Confinement,
  ) {}

  /** Gives the stamps of the snapshot, which are the catalogue's to watch from now on. */
  stopRecording(): Stamps {
    const { stamps } = this;
    this.isRecording = false;
    this.stamps = { files: new Map(), folders: new Map() };
    return stamps;
  }

  /** Whether something that came from the disk, and may have been kept, could be different now. */
  isStale(): boolean {
    return this.hasLostTrack || hasChanged(this.stamps, this.disk);
  }

  bytes(file: string): Uint8Array {
    const content = this.snapshot.files.get(file) ?? this.fromDisk(file);
    if (typeof content === "string") throw new Error(content);
    return content;
  }

  siblings(file: string): readonly string[] {
    const folder = posix.dirname(file);
    const known = this.snapshot.folders.get(folder);
    if (known) return known;
    const names = this.disk.list(folder, "files");
    this.stamps.folders.set(folder, names);
    if (this.isRecording) this.snapshot.folders.set(folder, names);
    return names;
  }

  private fromDisk(file: string): Uint8Array | string {
    // The stamp comes first, so that a change during the read is noticed.
    if (!this.stamps.files.has(file)) {
      const hasRoom = this.isRecording || (this.stamps.files.size < MOST_STAMPS && file.length < 4096);
      if (hasRoom) this.stamps.files.set(file, this.disk.stamp(file));
      else this.hasLostTrack = true;
    }
    let content: Uint8Array | string;
    try {
      content = this.disk.read(file);
    } catch (error) {
      content = (error as Error).message;
    }
    if (this.isRecording) this.snapshot.files.set(file, content);
    return content;
  }
}

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import type { HostEvent, OpenResult, SaveRequest, SaveResult } from "../../preload/api.js";
import type { DiskState } from "../../preload/features/recovery.js";
import { errorAt, ProblemError, startOf } from "../engine/problem.js";
import { followLinks, inTurn, readBytes, reasonFor, unlessMissing, writeAtomically } from "./disk.js";
import { bytesOf, encodingLabel, formOf, isRules, likeliestFormOf, type Form } from "./form.js";
import { lineEndsOf, withLineFeeds } from "./line-ends.js";
import { watchPaths } from "./watch.js";

interface OpenFile {
  /** As it was opened. It outlasts saves, so that undoing a saved edit restores the first bytes. */
  readonly form: Form;
  /** The fingerprint of what the window last read or wrote. Anything else on the disk is another program's work. */
  readonly known: string;
  /** What was on the disk when the window was last told. */
  reported: Uint8Array | undefined;
  readonly unwatch: () => Promise<void>;
}

const same = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a && b ? Buffer.compare(a, b) === 0 : a === b;

export const fingerprintOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

function whyUnsaved(error: unknown): string {
  if (!(error instanceof ProblemError)) return reasonFor(error);
  const [{ line, column, text }] = error.problems;
  return `Line ${line}, column ${column}: ${text}`;
}

/** The files that one window has open. Its calls take effect in order. */
export class OpenFiles {
  readonly #files = new Map<string, OpenFile>();
  readonly #inTurn = inTurn();

  constructor(private readonly emit: (event: HostEvent) => void) {}

  open(file: string): Promise<OpenResult> {
    return this.#inTurn(() => this.#read(file));
  }

  /** Opens a file of which the window knows the version `base`, which may be an earlier one. */
  reopen(file: string, base: string): Promise<{ opened: OpenResult; disk: DiskState }> {
    return this.#inTurn(async () => {
      const opened = await this.#read(file);
      const open = this.#files.get(file);
      if (!open || "problem" in opened) return { opened, disk: existsSync(file) ? "changed" : "deleted" };
      this.#files.set(file, { ...open, known: base });
      return { opened, disk: open.known === base ? "same" : "changed" };
    });
  }

  fingerprint(file: string): string | undefined {
    return this.#files.get(file)?.known;
  }

  save({ file, text, like, overwrite }: SaveRequest): Promise<SaveResult> {
    return this.#inTurn(async () => {
      try {
        const open = this.#files.get(file);
        const form = (this.#files.get(like ?? file) ?? open)?.form;
        const bytes = bytesOf(text, file, form);
        const written = formOf(bytes, file);
        const onDisk = await readBytes(file).catch(unlessMissing);
        if (!same(onDisk, bytes)) {
          if (onDisk && !overwrite && fingerprintOf(onDisk) !== open?.known) return { status: "conflict" };
          await writeAtomically(file, bytes);
        }
        await this.#track(file, form && !form.fault ? form : written, bytes);
        return { status: "saved", encoding: encodingLabel(written) };
      } catch (error) {
        return { status: "failed", reason: whyUnsaved(error) };
      }
    });
  }

  close(file: string): Promise<void> {
    return this.#inTurn(async () => {
      await this.#files.get(file)?.unwatch();
      this.#files.delete(file);
    });
  }

  /** Lets the saves that were asked for finish first. */
  dispose(): Promise<void> {
    return this.#inTurn(async () => {
      for (const { unwatch } of this.#files.values()) await unwatch();
      this.#files.clear();
    });
  }

  async #read(file: string): Promise<OpenResult> {
    try {
      const form = likeliestFormOf(await readBytes(file), file);
      await this.#track(file, form, form.bytes);
      return {
        file,
        text: withLineFeeds(form.text),
        encoding: form.fault ? `${form.encoding} (guessed)` : encodingLabel(form),
        lineEnds: lineEndsOf(form.text),
        isRules: isRules(form.text),
        ...(form.fault && { fault: form.fault }),
      };
    } catch (error) {
      if (error instanceof ProblemError) return { problem: error.problems[0] };
      return { problem: errorAt(startOf(file), "unreadable", `The file cannot be read. ${reasonFor(error)}`) };
    }
  }

  async #track(file: string, form: Form, bytes: Uint8Array): Promise<void> {
    const unwatch =
      this.#files.get(file)?.unwatch ??
      watchPaths([file, await followLinks(file)], () => void this.#inTurn(() => this.#compare(file)));
    this.#files.set(file, { form, known: fingerprintOf(bytes), reported: bytes, unwatch });
  }

  async #compare(file: string): Promise<void> {
    const open = this.#files.get(file);
    if (!open) return;
    const onDisk = await readBytes(file).catch(() => undefined);
    if (same(onDisk, open.reported)) return;
    open.reported = onDisk;
    this.emit({ kind: "file-changed", file, deleted: !onDisk });
  }
}

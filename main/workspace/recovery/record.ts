/** The stored form of what a window has open, and the ways to combine such records. */
import { basename } from "node:path";
import { z } from "zod";
import type { Arrangement, Draft, Kept } from "../../../preload/features/recovery.js";
import { file, node, offset, path, text } from "../shapes.js";

const VERSION = 1;

export const arrangementShape = z.object({
  folder: path,
  tabs: z.array(
    z.object({
      file,
      kind: z.enum(["rules", "text"]),
      includes: z.array(file),
      message: file.optional(),
      selected: node.optional(),
    }),
  ),
  panes: z.array(z.object({ file, view: text })).max(2),
  activePane: z.int().nonnegative(),
  rules: file.optional(),
  message: file.optional(),
  messages: z.array(file),
  places: z.array(z.object({ file, cursor: offset, top: offset })).optional(),
});
export const draftShape = z.object({ file, kind: z.enum(["rules", "message", "text"]), text, base: text.optional() });

const versioned = z.object({ version: z.int().positive() });
const keptShape = z.object({ arrangement: arrangementShape, drafts: z.array(draftShape) });

export const serialise = (kept: Kept): string => JSON.stringify({ version: VERSION, ...kept });

export function parse(stored: string): Kept | "damaged" | "newer" {
  try {
    const json: unknown = JSON.parse(stored);
    return versioned.parse(json).version > VERSION ? "newer" : keptShape.parse(json);
  } catch {
    return "damaged";
  }
}

/** Leaves out whatever has nothing to save. */
export function unsavedPart({ arrangement, drafts }: Kept, folder = arrangement.folder): Kept {
  const unsaved = (name: string): boolean => drafts.some((draft) => draft.file === name);
  const tabs = arrangement.tabs.filter((tab) => unsaved(tab.file) || tab.includes.some(unsaved));
  const messages = arrangement.messages.filter(unsaved);
  return { arrangement: { folder, tabs, messages, panes: [], activePane: 0, places: arrangement.places }, drafts };
}

function untitledCopy({ file: original, kind, text: content }: Draft, others: readonly Draft[]): Draft {
  const name = basename(original.replace(/^untitled:/, ""));
  for (let n = 1; ; n++) {
    const copy = `untitled:${name.replace(/(\.\w+)?$/, ` (recovered${n > 1 ? ` ${n}` : ""})$1`)}`;
    if (!others.some((other) => other.file === copy)) return { file: copy, kind, text: content };
  }
}

function withDraft(arrangement: Arrangement, { file: name, kind }: Draft): Arrangement {
  const { tabs, messages } = arrangement;
  if (messages.includes(name) || tabs.some((tab) => tab.file === name || tab.includes.includes(name))) {
    return arrangement;
  }
  if (kind === "message") return { ...arrangement, messages: [...messages, name] };
  return { ...arrangement, tabs: [...tabs, { file: name, kind, includes: [] }] };
}

/** Adds an older window's unsaved texts. Where both have changed one file, the older text becomes an untitled copy. */
export function merge(latest: Kept, older: Kept): Kept {
  const drafts = [...latest.drafts];
  let { arrangement } = latest;
  for (const draft of older.drafts) {
    const rival = drafts.find((other) => other.file === draft.file);
    if (rival?.text === draft.text) continue;
    const added = rival ? untitledCopy(draft, drafts) : draft;
    drafts.push(added);
    arrangement = withDraft(arrangement, added);
  }
  return { arrangement, drafts };
}

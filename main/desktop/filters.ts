import { extname } from "node:path";
import type { FileFilter } from "electron";
import type { FilePurpose } from "../../preload/api.js";
import { FILE_KINDS } from "../../preload/file-kinds.js";

const ALL: FileFilter = { name: "All files", extensions: ["*"] };

export function openFilters(purpose: FilePurpose): FileFilter[] {
  const { filter, extensions } = FILE_KINDS[purpose];
  return extensions.length === 0 ? [] : [{ name: filter, extensions: [...extensions] }, ALL];
}

/** A native dialog may append its filter's first extension, so the suggested name's own is offered alone. */
export function saveFilters(purpose: FilePurpose, suggestion: string): FileFilter[] {
  const extension = extname(suggestion).slice(1);
  if (!/^\w+$/.test(extension)) return openFilters(purpose);
  return [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }, ALL];
}

/** The reports that cover many messages in one document. */
import { batchJunit } from "./batch-junit.js";
import { toHtml } from "./html.js";
import { toSarif } from "./sarif.js";
import { printableJson, printableXml } from "./style.js";
import type { Batch } from "./verdict.js";

const WRITERS = { html: toHtml, junit: batchJunit, sarif: toSarif };

export type BatchFormat = keyof typeof WRITERS;

const PIECE_LENGTH = 1 << 16;

/** The report, in pieces of a size that is worth a write. */
export function* batchReport(format: BatchFormat, batch: Batch): Generator<string> {
  const escaped = format === "sarif" ? printableJson : printableXml;
  let piece = "";
  for (const text of WRITERS[format](batch)) {
    piece += escaped(text);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

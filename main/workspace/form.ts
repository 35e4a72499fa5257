/** A file's form is all that the editor's text leaves out: the encoding, the byte-order mark and the line ends. */
import { SaxesParser } from "saxes";
import { type Problem, ProblemError } from "../engine/problem.js";
import {
  agrees,
  declaredEncoding,
  decode,
  encode,
  encodingNamed,
  guess,
  type Decoded,
  type Encoding,
} from "../engine/tree/encoding.js";
import { readBytes, writeAtomically } from "./disk.js";
import { restoreLineEnds, withLineFeeds } from "./line-ends.js";

export interface Form extends Decoded {
  readonly bytes: Uint8Array;
  /** Why the text is only a guess. A save then writes what the declaration says, which mends the file. */
  readonly fault?: Problem;
}

const NEW_FILE: Form = { bytes: new Uint8Array(), text: "", encoding: "UTF-8", bom: false };
const SCHEMATRON = ["http://purl.oclc.org/dsdl/schematron", "http://www.ascc.net/xml/schematron"];

export const formOf = (bytes: Uint8Array, file: string): Form => ({ bytes, ...decode(bytes, file) });

/** Like `formOf`, but bytes that contradict their declaration give a guess where one can be made. */
export function likeliestFormOf(bytes: Uint8Array, file: string): Form {
  try {
    return formOf(bytes, file);
  } catch (error) {
    const guessed = error instanceof ProblemError && guess(bytes);
    if (!guessed) throw error;
    return { bytes, ...guessed, fault: error.problems[0] };
  }
}

export const encodingLabel = ({ encoding, bom }: Encoding): string => (bom ? `${encoding} with BOM` : encoding);

/** The old encoding, unless the user has edited the XML declaration to ask for another. */
function encodingFor(text: string, old: Encoding): Encoding {
  const label = declaredEncoding(text);
  if (label === undefined) return old.encoding.startsWith("UTF-") ? old : NEW_FILE;
  const name = encodingNamed(label);
  if (name === undefined) throw new Error(`The declared encoding "${label}" is not supported. Declare UTF-8.`);
  if (agrees(name, old.encoding)) return old;
  return name === "UTF-16" ? { encoding: "UTF-16LE", bom: true } : { encoding: name, bom: false };
}

const linesOf = (bytes: Uint8Array): string[] =>
  Buffer.from(bytes)
    .toString("latin1")
    .split(/([\r\n])/);

/** Shift_JIS and its kin have two codes for some characters. Lines that were not edited keep the codes they had. */
function withOldCodes(bytes: Uint8Array, form: Form, file: string): Uint8Array {
  const asRead = linesOf(form.bytes);
  const old = new Map(linesOf(encode(form.text, form, file)).map((line, at) => [line, asRead[at]]));
  return Buffer.from(
    linesOf(bytes)
      .map((line) => old.get(line) ?? line)
      .join(""),
    "latin1",
  );
}

/** The bytes of the editor's text in a file's form. */
export function bytesOf(editorText: string, file: string, form: Form = NEW_FILE): Uint8Array {
  const text = withLineFeeds(editorText);
  if (!form.fault && text === withLineFeeds(form.text)) return form.bytes;
  const encoding = encodingFor(text, form);
  const bytes = encode(restoreLineEnds(text, form.text), encoding, file);
  const hasOldCodes = encoding === form && !form.fault && !form.encoding.startsWith("UTF-");
  return hasOldCodes ? withOldCodes(bytes, form, file) : bytes;
}

/** Like `bytesOf`, for a text that has the file's own line ends and declaration. */
export function exactBytesOf(text: string, file: string, form: Form): Uint8Array {
  if (text === form.text) return form.bytes;
  const bytes = encode(text, form, file);
  return form.encoding.startsWith("UTF-") ? bytes : withOldCodes(bytes, form, file);
}

/** Gives a file a new text in the form that it has, and leaves alone one that has this text already. */
export async function rewrite(file: string, text: string): Promise<void> {
  const form = await readBytes(file)
    .then((old) => formOf(old, file))
    .catch(() => undefined);
  const bytes = bytesOf(text, file, form);
  if (bytes !== form?.bytes) await writeAtomically(file, bytes);
}

/** Whether the root element is Schematron's. The rest of the text may be malformed. */
export function isRules(text: string): boolean {
  const parser = new SaxesParser({ xmlns: true });
  let namespace: string | undefined;
  parser.on("opentag", ({ uri }) => void (namespace ??= uri));
  parser.on("error", () => {});
  for (let at = 0; namespace === undefined && at < text.length; at += 1024) parser.write(text.slice(at, at + 1024));
  return SCHEMATRON.includes(namespace ?? "");
}

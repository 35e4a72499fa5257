/** A file's form is all that the editor's text leaves out: the encoding, the byte-order mark and the line ends. */
import { SaxesParser } from "saxes";
import {
  agrees,
  declaredEncoding,
  decode,
  encode,
  encodingNamed,
  type Decoded,
  type Encoding,
} from "../engine/tree/encoding.js";
import { restoreLineEnds, withLineFeeds } from "./line-ends.js";

export interface Form extends Decoded {
  readonly bytes: Uint8Array;
}

const NEW_FILE: Form = { bytes: new Uint8Array(), text: "", encoding: "UTF-8", bom: false };
const SCHEMATRON = ["http://purl.oclc.org/dsdl/schematron", "http://www.ascc.net/xml/schematron"];

export const formOf = (bytes: Uint8Array, file: string): Form => ({ bytes, ...decode(bytes, file) });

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
  if (text === withLineFeeds(form.text)) return form.bytes;
  const encoding = encodingFor(text, form);
  const bytes = encode(restoreLineEnds(text, form.text), encoding, file);
  return encoding === form && !form.encoding.startsWith("UTF-") ? withOldCodes(bytes, form, file) : bytes;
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

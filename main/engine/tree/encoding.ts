/** Bytes to text and back, as XML's appendix on detecting encodings has it. Line ends are left alone. */
import { refuse, startOf, type Place } from "../problem.js";

interface Decoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}
declare const TextDecoder: new (label: string, options?: { fatal: boolean; ignoreBOM: boolean }) => Decoder;
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export interface Encoding {
  /** `UTF-8`, `UTF-16LE`, `UTF-16BE`, `US-ASCII`, `ISO-8859-1`, or another name of the Encoding Standard in capitals. */
  readonly encoding: string;
  readonly bom: boolean;
}

export interface Decoded extends Encoding {
  /** Without the byte-order mark. */
  readonly text: string;
}

const STRICT = { fatal: true, ignoreBOM: true };
const utf8 = new TextDecoder("utf-8", STRICT);
const DECLARATION = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"'>]*)["']/;

/** The name that `Encoding` uses for a label, or nothing if the label is unknown. Plain `UTF-16` has no byte order. */
export function encodingNamed(label: string): string | undefined {
  if (/^utf-?8$/i.test(label)) return "UTF-8";
  if (/^(utf-?16|unicode|(iso-10646-)?ucs-2)$/i.test(label)) return "UTF-16";
  if (/^((us-)?ascii|ansi_x3\.4-1968)$/i.test(label)) return "US-ASCII";
  try {
    const name = new TextDecoder(label).encoding.toUpperCase();
    // The web reads ISO-8859-1 as windows-1252. XML does not.
    return name === "WINDOWS-1252" && !label.includes("1252") ? "ISO-8859-1" : name;
  } catch {
    return undefined;
  }
}

/** The encoding that a text's XML declaration names, as written. */
export const declaredEncoding = (text: string): string | undefined => DECLARATION.exec(text)?.[2];

/** Whether bytes in `actual` may carry a declaration of `declared`. */
export const agrees = (declared: string | undefined, actual: string): boolean =>
  declared === actual || (declared === "UTF-16" && actual.startsWith("UTF-16"));

function placeIn(text: string, file: string, from: number, to: number): Place {
  const lines = text.slice(0, from).split(/\r\n?|\n/);
  return { file, from, to, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function refuseDeclaration(text: string, file: string, cause: string): never {
  const [, before = "", label = ""] = DECLARATION.exec(text) ?? [];
  return refuse(placeIn(text, file, before.length, before.length + label.length), "encoding", cause);
}

function latin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  }
  return text;
}

/** Nothing if the bytes are not in this encoding. With `partial`, they may end in the middle of a character. */
function read(bytes: Uint8Array, encoding: string, partial = false): string | undefined {
  if (encoding === "ISO-8859-1") return latin1(bytes);
  if (encoding === "US-ASCII") return bytes.every((byte) => byte < 0x80) ? latin1(bytes) : undefined;
  try {
    if (encoding === "UTF-8" && !partial) return utf8.decode(bytes);
    // Always as a stream: otherwise some versions of Node read windows-1252 as ISO-8859-1.
    const decoder = new TextDecoder(encoding, STRICT);
    return decoder.decode(bytes, { stream: true }) + (partial ? "" : decoder.decode());
  } catch (error) {
    if (error instanceof Error && error.name === "TypeError") return undefined;
    throw error;
  }
}

function readOrRefuse(bytes: Uint8Array, encoding: string, file: string): string {
  const text = read(bytes, encoding);
  if (text !== undefined) return text;
  let good = 0;
  for (let bad = bytes.length + 1; bad - good > 1;) {
    const middle = (good + bad) >>> 1;
    if (read(bytes.subarray(0, middle), encoding, true) === undefined) bad = middle;
    else good = middle;
  }
  while (good > 0 && read(bytes.subarray(0, good), encoding) === undefined) good--;
  const before = read(bytes.subarray(0, good), encoding) ?? "";
  const byte = bytes[good].toString(16).toUpperCase().padStart(2, "0");
  const remedy = encoding.startsWith("UTF-16")
    ? "The file is damaged or cut short."
    : !before.trimStart().startsWith("<")
      ? `Save the file as ${encoding}.`
      : `Save the file as ${encoding}, or name its real encoding in the XML declaration, such as encoding="windows-1252".`;
  const place = placeIn(before, file, before.length, before.length + 1);
  return refuse(place, "encoding", `Byte 0x${byte} does not start a character in ${encoding}. ${remedy}`);
}

/** What the first bytes prove: a byte-order mark, or the zero half of an ASCII character in UTF-16. */
function evident(bytes: Uint8Array, file: string): Encoding | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: "UTF-8", bom: true };
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    refuse(startOf(file), "encoding", "The file is binary or in UTF-32, which is not supported. Save it as UTF-8.");
  }
  if (a === 0xff && b === 0xfe) return { encoding: "UTF-16LE", bom: true };
  if (a === 0xfe && b === 0xff) return { encoding: "UTF-16BE", bom: true };
  if (b === 0) return { encoding: "UTF-16LE", bom: false };
  if (a === 0) return { encoding: "UTF-16BE", bom: false };
  return undefined;
}

const markLength = ({ encoding, bom }: Encoding): number => (!bom ? 0 : encoding === "UTF-8" ? 3 : 2);

/**
 * `fallback` is the encoding of a file that has neither a byte-order mark nor a declaration of one.
 * Throws a `ProblemError` if the bytes are not what they claim to be.
 */
export function decode(bytes: Uint8Array, file: string, fallback = "UTF-8"): Decoded {
  const form = evident(bytes, file);
  if (form) {
    const text = readOrRefuse(bytes.subarray(markLength(form)), form.encoding, file);
    const label = declaredEncoding(text);
    if (label !== undefined && !agrees(encodingNamed(label), form.encoding)) {
      const actual = form.encoding.replace(/[LB]E$/, "");
      const cause = `The file declares ${label}, but its ${form.bom ? "byte-order mark says" : "bytes are"} ${form.encoding}.`;
      refuseDeclaration(text, file, `${cause} Declare encoding="${actual}", or save the file as ${label}.`);
    }
    return { text, ...form };
  }
  const head = latin1(bytes.subarray(0, bytes.indexOf(0x3e) + 1).subarray(0, 4096));
  const declared = declaredEncoding(head);
  const label = declared ?? fallback;
  let encoding = encodingNamed(label);
  if (encoding === undefined) {
    refuseDeclaration(head, file, `The encoding "${label}" is not supported. Save the file as UTF-8 and declare that.`);
  }
  if (declared !== undefined && encoding.startsWith("UTF-16")) {
    const cause = `The file declares ${label}, but its bytes are not UTF-16.`;
    refuseDeclaration(head, file, `${cause} Declare encoding="UTF-8", or save the file as ${label}.`);
  }
  if (encoding === "UTF-16") encoding = "UTF-16BE";
  return { text: readOrRefuse(bytes, encoding, file), encoding, bom: false };
}

const repertoires = new Map<string, Map<string, readonly number[]>>();

/** The platform can only read legacy encodings, so the way back comes from reading every one- and two-byte code. */
function repertoire(encoding: string): Map<string, readonly number[]> {
  let codes = repertoires.get(encoding);
  if (codes) return codes;
  repertoires.set(encoding, (codes = new Map<string, readonly number[]>()));
  const leads: number[] = [];
  for (let byte = 0; byte < 256; byte++) {
    const character = read(Uint8Array.of(byte), encoding, true);
    if (character) codes.set(character, [byte]);
    else if (character === "") leads.push(byte);
  }
  for (const lead of leads) {
    for (let trail = 0x40; trail < 256; trail++) {
      const character = read(Uint8Array.of(lead, trail), encoding, true);
      if (character && !codes.has(character)) codes.set(character, [lead, trail]);
    }
  }
  return codes;
}

/** Splits XML so that the first group holds what a character reference means nothing in, and the second holds tags. */
const MARKUP =
  /(<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<![^<>]*|&[^\s;<&]*)|(<(?:[^<>"']+|"[^"]*"|'[^']*')*)|[^<&]+/g;

function encodeLegacy(text: string, encoding: string, file: string): Uint8Array {
  const codes = repertoire(encoding);
  const bytes: number[] = [];
  for (const { 0: part, 1: literal, 2: tag, index } of text.matchAll(MARKUP)) {
    let at = index;
    let quote = "";
    for (const character of part) {
      if (tag && (character === '"' || character === "'")) quote = quote === character ? "" : quote || character;
      const code = codes.get(character);
      if (code) bytes.push(...code);
      else if (literal || (tag && !quote)) {
        const cause = `${encoding} has no "${character}", and a character reference cannot stand for it here.`;
        const place = placeIn(text, file, at, at + character.length);
        refuse(place, "encoding", `${cause} Remove it, or declare encoding="UTF-8".`);
      } else {
        const reference = `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
        bytes.push(...new TextEncoder().encode(reference));
      }
      at += character.length;
    }
  }
  return Uint8Array.from(bytes);
}

/**
 * The inverse of `decode`. A character that the encoding lacks becomes a character reference in content and in
 * attribute values. Anywhere else, such as in a name or a comment, it is a `ProblemError`.
 */
export function encode(text: string, { encoding, bom }: Encoding, file: string): Uint8Array {
  const half = text.search(/\p{Surrogate}/u);
  if (half >= 0) {
    refuse(placeIn(text, file, half, half + 1), "encoding", "This is half of a character. Delete it or type it again.");
  }
  if (!encoding.startsWith("UTF-")) return encodeLegacy(text, encoding, file);
  const marked = bom ? `\uFEFF${text}` : text;
  if (encoding === "UTF-8") return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) units.setUint16(at * 2, marked.charCodeAt(at), encoding === "UTF-16LE");
  return new Uint8Array(units.buffer);
}

/** In bytes that were read as ISO-8859-1: a character in the shape of UTF-8, or else one byte beyond ASCII. */
const BEYOND_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/**
 * The likeliest text of bytes that `decode` refuses, for a person to check: what the bytes prove, else windows-1252,
 * or UTF-8 with some stray bytes of it. Nothing if they are binary or damaged, since a guess would then lose text.
 */
export function guess(bytes: Uint8Array): Decoded | undefined {
  if (bytes.some((byte, at) => byte === 0 && bytes[at + 1] === 0 && at % 2 === 0)) return undefined;
  const form = evident(bytes, "") ?? { encoding: "UTF-8", bom: false };
  const body = bytes.subarray(markLength(form));
  const text = read(body, form.encoding);
  if (text !== undefined) return { ...form, text };
  const raw = latin1(body);
  const declared = encodingNamed(declaredEncoding(raw) ?? "UTF-8") ?? "UTF-8";
  if (form.encoding !== "UTF-8" || !/^(UTF|US)-/.test(declared) || /[\x00-\x08]/.test(raw)) return undefined;
  // Two characters of windows-1252, such as ß“, can have the shape of UTF-8 by chance.
  const runs = raw.match(BEYOND_ASCII) ?? [];
  const isMostlyUtf8 = runs.filter((run) => run.length > 1).length * 2 > runs.length;
  const mended = raw.replace(BEYOND_ASCII, (run, at: number) => {
    const code = body.subarray(at, at + run.length);
    return (isMostlyUtf8 ? read(code, "UTF-8") : undefined) ?? read(code, "WINDOWS-1252") ?? run;
  });
  return { text: mended, encoding: "WINDOWS-1252", bom: form.bom };
}

/** The forms in which people save a text. They are written here without the product's encoder. */

const declaring = (text: string, encoding: string): string =>
  /^\s*</.test(text) ? `<?xml version="1.0" encoding="${encoding}"?>${text.replace(/^\s*<\?xml [^>]*>/, "")}` : text;
const utf16 = (text: string, mark = "\uFEFF") => Buffer.from(mark + declaring(text, "UTF-16"), "utf16le");

/** `euro` is the byte of the one character beyond ISO-8859-1 that the tests need. JSON cannot declare an encoding. */
const legacy = (encoding: string, euro: string) => (text: string) =>
  /^\s*</.test(text)
    ? Buffer.from(
        declaring(text, encoding)
          .replaceAll("€", euro)
          .replace(/[^\0-\xFF]/gu, (other) => `&#x${other.codePointAt(0)!.toString(16).toUpperCase()};`),
        "latin1",
      )
    : Buffer.from(text);

export const FORMS: Record<string, (text: string) => Buffer> = {
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => utf16(text),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16LE without a mark": (text) => utf16(text, ""),
  "UTF-16BE without a mark": (text) => utf16(text, "").swap16(),
  "UTF-16LE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "ISO-8859-1": legacy("ISO-8859-1", "&#x20AC;"),
  "ISO-8859-15": legacy("ISO-8859-15", "\xA4"),
  "windows-1252": legacy("windows-1252", "\x80"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "blank lines first": (text) => Buffer.from(`\n \n${text}`),
};

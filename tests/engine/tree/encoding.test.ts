import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ProblemError } from "../../../main/engine/problem.js";
import { decode, encode } from "../../../main/engine/tree/encoding.js";

const declare = (name) => `<?xml version="1.0" encoding="${name}"?>`;
const raw = (text) => Buffer.from(text, "latin1");
const le = (text) => Buffer.from(text, "utf16le");
const plain = (encoding) => ({ encoding, bom: false });

describe("decode", () => {
  it.each([
    ["UTF-8", false, Buffer.from("<a>é\r\n😀</a>"), "<a>é\r\n😀</a>"],
    ["UTF-8", true, Buffer.from("\uFEFF<a>\uFEFF</a>"), "<a>\uFEFF</a>"],
    ["UTF-8", false, Buffer.of(), ""],
    ["UTF-16LE", true, le(`\uFEFF${declare("utf-16")}<a>😀</a>`), "<a>😀</a>"],
    ["UTF-16BE", true, le("\uFEFF<a>é</a>").swap16(), "<a>é</a>"],
    ["UTF-16LE", false, le("\r\n<a>é</a>"), "\r\n<a>é</a>"],
    ["UTF-16BE", false, le(`${declare("UTF-16")}<a/>`).swap16(), "<a/>"],
    ["ISO-8859-1", false, raw(`${declare("latin1")}<a>\xe9\x80</a>`), "<a>é\x80</a>"],
    ["WINDOWS-1252", false, raw(`\n\n${declare("windows-1252")}<a>\xe9\x80</a>`), "<a>é€</a>"],
    ["ISO-8859-15", false, raw(`${declare("ISO-8859-15")}<a>\xa4</a>`), "<a>€</a>"],
    ["SHIFT_JIS", false, raw(`${declare("Shift_JIS")}<a>\x93\xfa\x96\x7b</a>`), "<a>日本</a>"],
  ])("reads %s (mark: %s), and writes the same bytes back", (encoding, bom, bytes, ending) => {
    const decoded = decode(bytes, "a.xml");
    expect(decoded).toMatchObject({ encoding, bom });
    expect(decoded.text.replace(/^\s*<\?xml.*\?>/, "")).toBe(ending);
    expect(Buffer.from(encode(decoded.text, decoded, "a.xml"))).toEqual(bytes);
  });

  it("uses the fallback only where the file says nothing", () => {
    expect(decode(raw("caf\xe9"), "a.txt", "iso-8859-1").text).toBe("café");
    expect(decode(Buffer.from("\uFEFFcafé"), "a.txt", "iso-8859-1").text).toBe("café");
  });

  it.each([
    [raw("<a>\r\n caf\xe9</a>"), "a.xml:2:5: error: Byte 0xE9 does not start a character in UTF-8"],
    [raw("<a/>\xe2\x82"), "a.xml:1:5: error: Byte 0xE2"],
    [raw(`${declare("US-ASCII")}\n<a>\xe9</a>`), "a.xml:2:4: error: Byte 0xE9 does not start a character in US-ASCII"],
    [raw(`${declare("utf-16")}<a/>`), "a.xml:1:31: error: The file declares utf-16, but its bytes are not UTF-16"],
    [le(`\uFEFF${declare("UTF-8")}<a/>`), "declares UTF-8, but its byte-order mark says UTF-16LE"],
    [raw(`${declare("klingon")}<a/>`), 'a.xml:1:31: error: The encoding "klingon" is not supported'],
    [le("\uFEFF<a/>").subarray(0, 9), "cut short"],
    [raw("\xff\xfe\0\0<\0\0\0"), "UTF-32"],
  ])("gives the place and the cause of contradiction %#", (bytes, message) => {
    expect(() => decode(bytes, "a.xml")).toThrow(message);
  });

  it("ends in text that gives the same bytes, or in a problem, whatever the bytes are", () => {
    const survives = (bytes) => {
      try {
        const decoded = decode(bytes, "a.xml");
        return Buffer.from(encode(decoded.text, decoded, "a.xml")).equals(bytes);
      } catch (error) {
        return error instanceof ProblemError;
      }
    };
    expect(fc.check(fc.property(fc.uint8Array({ maxLength: 8 }), survives), { seed: 1, numRuns: 2000 }).failed).toBe(
      false,
    );
  });
});

describe("encode", () => {
  it("writes a character that the encoding lacks as a reference", () => {
    const bytes = encode(`<a b="'€>" c='😀'>é€</a>`, plain("ISO-8859-1"), "a.xml");
    expect(Buffer.from(bytes).toString("latin1")).toBe(`<a b="'&#x20AC;>" c='&#x1F600;'>é&#x20AC;</a>`);
  });

  it.each(["<a>\n<!--€--></a>", "<a>\n<![CDATA[€]]></a>", "<a b=''\n€=''/>", "\n<?pi €?>", "<a>\n&€;</a>"])(
    "refuses where a reference would change the meaning: %j",
    (text) => expect(() => encode(text, plain("ISO-8859-1"), "a.xml")).toThrow(/a\.xml:2:\d+: .*has no "€"/),
  );

  it("refuses half of a surrogate pair", () => {
    expect(() => encode("<a>\ud83d</a>", plain("UTF-8"), "a.xml")).toThrow("a.xml:1:4");
  });
});

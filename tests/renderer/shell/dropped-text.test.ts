import { expect, it } from "vitest";
import { decode, looksLikeRules } from "../../../renderer/shell/dropped-text.js";

const ISO = "http://purl.oclc.org/dsdl/schematron";

it("decodes by the byte-order mark or the declaration", () => {
  const declared = '<?xml version="1.0" encoding="ISO-8859-1"?><é/>';
  expect(decode(Buffer.from("\uFEFF<é/>", "utf16le"))).toBe("<é/>");
  expect(decode(Buffer.from(declared, "latin1"))).toBe(declared);
});

it("refuses bytes that it would garble", () => expect(() => decode(Buffer.from("<é/>", "latin1"))).toThrow(/utf-8/));

it.each([
  [`<!-- <a> --><schema xmlns="${ISO}"/>`, true],
  [`<s:pattern a=">" xmlns:s='${ISO}'></s:pattern>`, true],
  [`<?xml-model schematypens="${ISO}"?><order xmlns:s="${ISO}"/>`, false],
  ['{"schema": 1}', false],
])("tells rules from messages: %s", (text, expected) => expect(looksLikeRules(text)).toBe(expected));

import fc from "fast-check";
import { expect, it } from "vitest";
import { lineEndsOf, restoreLineEnds, withLineFeeds } from "../../main/workspace/line-ends.js";

const seeded = { seed: 7, numRuns: 1000 };
const texts = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\r\n", "\r"), maxLength: 30 });

it.each([
  ["a", "LF"],
  ["a\r\nb\r\n", "CRLF"],
  ["a\rb", "CR"],
  ["a\r\nb\n", "mixed"],
  ["a\r\nb\r", "mixed"],
])("names the line ends of %j", (text, kind) => expect(lineEndsOf(text)).toBe(kind));

it.each([
  ["a new line in a CRLF file", "a\r\nb", "a\nx\nb", "a\r\nx\r\nb"],
  ["changed lines", "a\r\nb\nc\rd\n", "A\nb\nC\nd\n", "A\r\nb\nC\rd\n"],
  ["a deleted line", "a\r\nb\nc\rd", "a\nc\nd", "a\r\nc\rd"],
  ["joined lines", "a\r\nb\nc\r\n", "ab\nc\n", "ab\nc\r\n"],
  ["a new line, which gets the commonest end", "a\nb\r\nc\r\n", "a\nx\nb\nc\n", "a\nx\r\nb\r\nc\r\n"],
  ["edits far apart", "a\nb\r\nc\nd\re\nf\r\n", "x\na\nb\nc\nd\nf\n", "x\na\nb\r\nc\nd\rf\r\n"],
])("keeps the other lines' ends after %s", (_, original, edited, saved) => {
  expect(restoreLineEnds(edited, original)).toBe(saved);
});

it("restores any text that was not edited", () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(restoreLineEnds(withLineFeeds(text), text)).toBe(text);
    }),
    seeded,
  );
});

it("never changes the text that the editor sees", () => {
  fc.assert(
    fc.property(texts, texts.map(withLineFeeds), (original, edited) => {
      expect(withLineFeeds(restoreLineEnds(edited, original))).toBe(edited);
    }),
    seeded,
  );
});

it("keeps the end of every line that survives any number of insertions and deletions", () => {
  const line = fc.record({ end: fc.constantFrom("\n", "\r\n", "\r"), fate: fc.constantFrom("kept", "deleted", "new") });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 30 }), (lines) => {
      const without = (fate) => lines.map((line, n) => (line.fate === fate ? "" : `<${n}>${line.end}`)).join("");
      const saved = restoreLineEnds(withLineFeeds(without("deleted")), without("new"));
      const kept = lines.flatMap(({ end, fate }, n) => (fate === "kept" ? [`<${n}>${end}`] : []));
      expect(saved.split(/(?=<)/)).toEqual(expect.arrayContaining(kept));
    }),
    seeded,
  );
});

it("keeps the ends by position when every line of a long file has changed", () => {
  const numbered = (mark) => Array.from({ length: 3000 }, (_, n) => `${mark}${n}${n % 3 ? "\n" : "\r\n"}`).join("");
  expect(restoreLineEnds(withLineFeeds(numbered("new")), numbered("old"))).toBe(numbered("new"));
});

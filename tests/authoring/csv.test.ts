import fc from "fast-check";
import { expect, it } from "vitest";
import { csvRows, likeliestSeparator } from "../../main/authoring/csv.js";

const texts = (text: string, separator = ",") => csvRows(text, separator).map((row) => row.map((cell) => cell.text));

it("keeps blank lines and empty cells, and drops a byte-order mark and the last line end", () => {
  expect(texts('\uFEFFa,\r\n\r5" pipe,""\n')).toEqual([["a", ""], [""], ['5" pipe', ""]]);
});

it("marks a cell whose quote does not end it, and goes on", () => {
  expect(csvRows('"a"b,c\n"d', ",").flat()).toEqual([
    { text: '"a"b', from: 0, to: 4, fault: "misplaced" },
    { text: "c", from: 5, to: 6 },
    { text: '"d', from: 7, to: 9, fault: "unclosed" },
  ]);
});

it("reads back any cells that are written in quotes", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a",;\t\r\n ') });
  const rectangle = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(rectangle, fc.constantFrom(",", ";", "\t"), (rows, separator) => {
      const lines = rows.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator));
      expect(texts(lines.join("\r\n"), separator)).toEqual(rows);
    }),
    { seed: 1 },
  );
});

it("finds the separator outside quotes", () => {
  expect(likeliestSeparator('\n"a,b,c";d\n1,2,3', [",", ";"])).toBe(";");
  expect(likeliestSeparator("a", [",", ";"])).toBe(",");
});

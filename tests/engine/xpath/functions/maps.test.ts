import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { XMap } from "../../../../main/engine/xpath/values/map.js";
import { outcome } from "../outcome.js";

describe("map functions", () => {
  it.each([
    ["[7, 8](xs:untypedAtomic(' 2 ')), data([1, [2, ()], []])", "8 1 2"],
    ["[7](xs:untypedAtomic('x'))", "FORG0001"],
    ["map {} => map:put(number('x'), 1) => map:put(xs:float('NaN'), 2) => map:size()", "1"],
    ["map:get(map { 1: 'a' }, 1e0), map:contains(map { 1: () }, 1), map:contains(map { 1: 2 }, '1')", "a true false"],
    ["map:find([map { 'k': 1, 'm': map { 'k': 2 } }], 'k')?*", "1 2"],
    [
      "for $d in ('use-first', 'use-last', 'combine') return map:merge(('a', 'b', 'c') ! map { 1: . }, map { 'duplicates': $d })?1",
      "a c a b c",
    ],
    [
      "for $d in ('use-first', 'use-last', 'combine') return map:merge((map { 1: 'z' }, map { 1: 'a' }, map:merge((1 to 50) ! map { .: 'b' }), map { 1: 'c' }), map { 'duplicates': $d })?1",
      "z c z a b c",
    ],
    ["map:merge((map { 1: 2 }, map { 1: 2 }), map { 'duplicates': 'reject' })", "FOJS0003"],
    ["map:merge((), map { 'duplicates': 'guess' })", "FOJS0005"],
    ["map:size(fold-left(1 to 20000, map {}, function($m, $n) { map:merge((map:entry($n, $n), $m)) }))", "20000"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("a map", () => {
  it("stays as it was, whatever is derived from it", () => {
    const edits = fc.array(fc.record({ from: fc.nat(), key: fc.nat(12), removes: fc.boolean(), reads: fc.boolean() }), {
      maxLength: 60,
      size: "max",
    });
    const property = fc.property(edits, (steps) => {
      const versions = [{ map: XMap.of([]), model: new Map() }];
      steps.forEach(({ from, key, removes, reads }, value) => {
        const { map, model } = versions[versions.length - 1 - (from % Math.min(versions.length, 3))];
        const copy = new Map(model);
        // Listing the entries folds the changes into a table.
        if (reads) map.entries();
        if (removes) copy.delete(key);
        else copy.set(key, [value]);
        versions.push({ map: removes ? map.remove(key) : map.put(key, [value]), model: copy });
      });
      for (const { map, model } of versions) {
        for (let key = 0; key <= 12; key++) expect(map.get(key)).toEqual(model.get(key));
        expect(map.size).toBe(model.size);
        expect(new Map(map.entries())).toEqual(model);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

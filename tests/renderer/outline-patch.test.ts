import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { outlineOf, outlineSince } from "../../main/authoring/outline.js";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { patched } from "../../renderer/state/outline-patch.js";

const text = readFileSync("samples/payment/payment.sch", "utf8");
const old = parseXml(text, "rules.sch");
const boundaries = [...text.matchAll(/[<>"]/g)].flatMap(({ index }) => [index, index + 1]);

it("rebuilds the whole outline from the part that an edit touched", () => {
  let reused = 0;
  const edit = fc.tuple(
    fc.constantFrom(...boundaries),
    fc.constantFrom(0, 0, 0, 1, 3),
    fc.constantFrom("", "x", "\n", "<p/>\n", "<!--\n-->"),
  );
  fc.assert(
    fc.property(edit, ([at, removed, inserted]) => {
      let root;
      try {
        root = parseXml(text.slice(0, at) + inserted + text.slice(at + removed), "rules.sch");
      } catch {
        fc.pre(false);
      }
      const { nodes, reuse } = outlineSince(old, root);
      reused += reuse ? reuse.before + reuse.after : 0;
      expect(reuse ? patched(outlineOf(old), nodes, reuse) : nodes).toEqual(outlineOf(root));
    }),
    { seed: 3, numRuns: 200 },
  );
  expect(reused).toBeGreaterThan(200);
});

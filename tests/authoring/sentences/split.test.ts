import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readSentence } from "../../../main/authoring/sentences/read.js";
import { splitSentences } from "../../../main/authoring/sentences/split.js";
import { SENTENCES } from "./examples.js";
import { shop } from "./shop.js";

const cut = (text: string) => splitSentences(text).map(({ from, to }) => text.slice(from, to));

describe("splitSentences", () => {
  const RULES = [
    "the a of b must be 1",
    "the c of b\n  must be 2;",
    "the c of b must be 2\n  if a is 1;",
    'if x is "if; then"\nthen\nprint 1;\nset a of b to 2;\nelse\nprint 3;',
    "the d of b must be 1;",
    "definitions\n  set 'x' to 1;\n\nif 'x' is 1\n\nthen print 1;\n  the a of b must be 1;",
    "for each c of b\nif c is 1 then print 1",
    "if a is 1 then\nthe a of b must be 1;\nthe c of b must be 1;",
    "if a is 1 then\nfor each c of b:\n- print 1;\n- print 2;",
    "if a is 1 then\n  print 1;\n  for each c of b:\n    - print 2;\nelse\nif a is 2 then print 3;",
    "if a is 1 then\n  print 1;\n  if b is 2 then print 2;",
    "for each c of b, the a of c must be 1",
    "definitions set 'y' to 1;\nthe a of b must be 'y'",
  ];

  it.each(["\n", "\n\n", "\r\n", "\n// if this\n"])("cuts rules that are parted by %j", (gap) => {
    expect(cut(RULES.join(gap))).toEqual(RULES);
  });

  it("cuts lone actions on one line", () => {
    expect(cut("print 1; print 2; if a then print 3; print 4")).toEqual([
      "print 1;",
      "print 2;",
      "if a then print 3; print 4",
    ]);
  });

  it("keeps whole every sentence that has a name", () => {
    const texts = SENTENCES.map(([text]) => text.replace(/^\/\/.*\n/, ""));
    expect(cut(texts.map((text, at) => `rule r${at}:\n${text}`).join("\n"))).toEqual(texts);
  });

  it("gives the names, and keeps one that has no sentence", () => {
    const text = "Rule BR-1.a: print 1\nrule two\nprint 2\n\nrule of b must be 1\nrule last:";
    expect(splitSentences(text).map(({ id, from, to }) => [id, text.slice(from, to)])).toEqual([
      ["BR-1.a", "print 1"],
      ["two", "print 2"],
      [undefined, "rule of b must be 1"],
      ["last", ""],
    ]);
  });

  it("cuts the manual's examples into sentences that read", () => {
    const page = readFileSync("docs/sentences.md", "utf8");
    const blocks = [...page.matchAll(/```text\n([^]*?)```/g)].map(([, block]) => cut(block));
    expect(blocks.map(({ length }) => length)).toEqual([2, 1, 1, 2, 3]);
    const actions = [
      ...page.slice(page.indexOf("## Actions"), page.indexOf("## Naming")).matchAll(/^\| `(.*?)`/gm),
    ].map(([, text]) => text);
    expect([...blocks.flat(), ...actions].flatMap((text) => readSentence(text, shop()).problems)).toEqual([]);
  });
});

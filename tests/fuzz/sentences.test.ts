import { assert, describe, expect, it } from "vitest";
import { sentenceTokens } from "../../main/authoring/sentences/colours.js";
import { completeSentence } from "../../main/authoring/sentences/complete.js";
import { readSentence } from "../../main/authoring/sentences/read.js";
import { splitSentences } from "../../main/authoring/sentences/split.js";
import { CONDITIONS, SENTENCES } from "../authoring/sentences/examples.js";
import { shop } from "../authoring/sentences/shop.js";
import { PATIENCE, crashAmong, mutatedText } from "./mutations.js";

const SEEDS = [...SENTENCES.map(([text]) => text), ...CONDITIONS.map(([text]) => `if ${text} then print 1;`)];

function expectWithin(text: string, spans: readonly { from: number; to: number }[]): void {
  for (const { from, to } of spans) assert(from >= 0 && from <= to && to <= text.length, `${from} to ${to}`);
}

describe("sentences", PATIENCE, () => {
  it("are read, or have problems with places", () => {
    const crash = crashAmong(mutatedText(SEEDS), (text) => {
      const { sentence, problems } = readSentence(text, shop());
      assert(!sentence === problems.length > 0);
      for (const problem of problems)
        assert(problem.code !== "too-involved" && !problem.text.includes("undefined"), problem.text);
      expectWithin(text, [...problems, ...(sentence?.mentions ?? []), ...sentenceTokens(text, shop())]);
      expectWithin(text, [completeSentence(text, text.length >> 1, shop())]);
    });
    expect(crash).toBeUndefined();
  });

  it("are cut from a file in order", () => {
    const crash = crashAmong(
      mutatedText([SEEDS.slice(0, 12).join("\nrule a:\n"), SEEDS.slice(12, 30).join("\n")]),
      (text) => {
        const spans = splitSentences(text);
        expectWithin(text, spans);
        assert(spans.every(({ from }, at) => from >= (spans[at - 1]?.to ?? 0)));
      },
    );
    expect(crash).toBeUndefined();
  });
});

/** Seeded mutations of good input. FUZZ_RUNS and FUZZ_SEED make a longer or another search. */
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { assert } from "vitest";
import { ProblemError } from "../../main/engine/problem.js";

export const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 6), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
export const PATIENCE = { timeout: SETTINGS.numRuns * 100 };

export const samples = (pattern: RegExp): string[] =>
  readdirSync("samples", { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => readFileSync(join("samples", name), "utf8"));

const ODD = [
  ...`<>&;"'=/\\:[](){},.*+?|^$#%@!-_ \n\t\u0000\u00a0\uffffé😀٣09eE`,
  "",
  "\ud800",
  "-1",
  "0.5",
  "1e999",
  "99999999999999999999",
  "null",
  "true",
  "[]",
  "{}",
  "__proto__",
  "constructor",
];
const tokensOf = (text: string): string[] => text.match(/[\p{L}\d_-]+|\s+|[^]/gu) ?? [];
const place = fc.noBias(fc.nat());

/** Replaces, inserts, drops or repeats a few pieces. New pieces are odd, or come from elsewhere in the seeds. */
function mutated(seeds: readonly string[], split: (text: string) => string[], odd: readonly string[]) {
  const parts = seeds.map(split);
  const piece = fc.noBias(fc.oneof(fc.constantFrom(...odd), fc.constantFrom(...new Set(parts.flat()))));
  const edit = fc.tuple(place, fc.constantFrom("replace", "replace", "insert", "drop", "repeat"), piece);
  return fc.tuple(place, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([which, edits]) => {
    const pieces = [...parts[which % parts.length]];
    for (const [where, kind, other] of edits) {
      const at = where % Math.max(pieces.length, 1);
      if (kind === "repeat") pieces.splice(at, 0, ...pieces.slice(at, at + 3));
      else pieces.splice(at, kind === "insert" ? 0 : 1, kind === "drop" ? "" : other);
    }
    return pieces.join("");
  });
}

export const mutatedText = (seeds: readonly string[]) => mutated(seeds, tokensOf, ODD);

/** Changes only what `pattern` matches, so that the text mostly stays well-formed and reaches the reader behind. */
function mutatedMatches(seeds: readonly string[], pattern: RegExp, odd: readonly string[]) {
  const known = [...new Set(seeds.flatMap((seed) => seed.match(pattern) ?? []))];
  const piece = fc.noBias(fc.oneof(fc.constantFrom(...odd), fc.constantFrom(...known)));
  return fc.tuple(place, fc.array(fc.tuple(place, piece), { minLength: 1, maxLength: 2 })).map(([which, edits]) =>
    edits.reduce(
      (text, [where, other]) => {
        const found = [...text.matchAll(pattern)];
        const match = found[where % found.length];
        return match ? text.slice(0, match.index) + other + text.slice(match.index + match[0].length) : text;
      },
      seeds[which % seeds.length],
    ),
  );
}

const WORDS = [
  "",
  " ",
  "-1",
  "0",
  "1e999",
  "99999999999999999999",
  "a:b",
  "#x",
  "{",
  "()",
  "%",
  "__proto__",
  "constructor",
];
const QUOTED = WORDS.map((word) => `"${word}"`);

export const mutatedXml = (seeds: readonly string[]) =>
  fc.noBias(
    fc.oneof(
      mutatedText(seeds),
      mutatedMatches(seeds, /(?<==)"[^"]*"/g, QUOTED),
      mutatedMatches(seeds, / (?!xmlns)[\w:-]+="[^"]*"/g, [""]),
      mutatedMatches(seeds, /<[\w:-]+[^<>]*\/>|<([\w:-]+)[^<>]*>[^<]*<\/\1>/g, ["", "text"]),
      mutatedMatches(seeds, /(?<=>)[^<>]+(?=<)/g, WORDS),
    ),
  );

export const mutatedJson = (seeds: readonly string[]) =>
  fc.noBias(
    fc.oneof(
      mutatedText(seeds),
      mutatedMatches(seeds, /"(?:[^"\\]|\\.)*"/g, QUOTED),
      mutatedMatches(seeds, /(?<=: ?)(?:"(?:[^"\\]|\\.)*"|[\d.]+|\{[^{}]*\}|\[[^[\]]*\])/g, [
        "null",
        "[]",
        "{}",
        "[null]",
        "-1",
        "true",
      ]),
    ),
  );

export function expectPlaced(problems): void {
  for (const { file, from, to, line, column, code, text } of problems) {
    assert(file && code && text && from >= 0 && to >= from && line >= 1 && column >= 1, text);
    // These stand for a fault of ours that was caught on the way.
    assert(code !== "test-fault" && code !== "resource-limit", text);
  }
}

/** Describes the smallest input for which `read` neither returns nor throws problems with places, if there is one. */
export function crashAmong<T>(inputs: fc.Arbitrary<T>, read: (input: T) => unknown): string | undefined {
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      assert.isNotEmpty(error.problems);
      expectPlaced(error.problems);
    }
  });
  return fc.defaultReportMessage(fc.check(property, { ...SETTINGS, includeErrorInReport: true }));
}

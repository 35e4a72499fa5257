import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { formatDocument } from "../../../main/authoring/refactor/format.js";
import { Occurrences } from "../../../main/authoring/refactor/occurrences.js";
import { rename } from "../../../main/authoring/refactor/rename.js";
import { fileOf } from "../../../main/authoring/source.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { filesOf } from "../assist/files.js";
import { compile, messageOf } from "../compile.js";

const read = (file: string) => readFileSync(`samples/${file}`, "utf8");
const { samples } = JSON.parse(read("index.json")) as { samples: { rules: string; messages: string[] }[] };
const parts = readdirSync("samples", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".sch"));
const format = (text: string) => applyChanges(text, formatDocument(messageOf(text)));

function findings(texts: Record<string, string>, messages: string[]) {
  const { program, problems } = compile(texts);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return messages.flatMap((message) =>
    [undefined, "#ALL"].flatMap((phase) =>
      validate(program!, messageOf(message), { phase }).findings.map(
        ({ kind, id, severity, text, location, diagnostics }) => [
          kind,
          id,
          severity,
          // An error may name the variable that it arose in.
          kind === "error" ? text.replace(/\$[\w.:-]+/g, "$") : text,
          location,
          diagnostics?.map((each) => each.text),
        ],
      ),
    ),
  );
}

describe.each(samples)("$rules", (sample) => {
  const original = Object.fromEntries(
    [sample.rules, ...parts].map((file) => [`/${file.replaceAll("\\", "/")}`, read(file)]),
  );
  const messages = sample.messages.map(read);
  const expected = findings(original, messages);

  test("any run of renames keeps the findings", () => {
    let accepted = 0;
    const name = fc.oneof(fc.stringMatching(/^[a-z][a-z0-9.-]{0,5}$/), fc.nat());
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(), name), { minLength: 1, maxLength: 4 }), (steps) => {
        const texts = { ...original };
        for (const [which, wanted] of steps) {
          const { rules } = filesOf(texts);
          const { all } = new Occurrences(rules());
          const { element, to } = all[which % all.length];
          // A number picks a name that is already in use, to provoke a clash.
          const result = rename(
            rules,
            { file: fileOf(element), from: to },
            typeof wanted === "string" ? wanted : all[wanted % all.length].name,
          );
          for (const { file, changes } of "edits" in result ? result.edits : []) {
            texts[file] = applyChanges(texts[file], changes);
            accepted++;
          }
        }
        expect(findings(texts, messages)).toEqual(expected);
      }),
      { seed: 4, numRuns: 20 },
    );
    expect(expected).not.toEqual([]);
    expect(accepted).toBeGreaterThan(5);
  });

  test("formatting keeps the findings, whatever the layout was, and settles at once", () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom("\n", "\n\t", "\n\n\n   ", " \n "), { minLength: 1 }), (gaps) => {
        const shuffled = (text: string) =>
          text.replace(/(?<=[>,{[])\n *(?=[<"{])/g, (_, at: number) => gaps[at % gaps.length]);
        const texts = Object.fromEntries(
          Object.entries(original).map(([file, text]) => [file, format(shuffled(text))]),
        );
        const laidOut = messages.map((text) => format(shuffled(text)));
        expect(findings(texts, laidOut)).toEqual(expected);
        for (const text of [...Object.values(texts), ...laidOut]) expect(format(text)).toBe(text);
      }),
      { seed: 4, numRuns: 5 },
    );
  });
});

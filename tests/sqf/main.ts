/** Runs the SQF test cases of the Escali project: `node scripts/sqf.js FOLDER`. */
import { readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { editsFor } from "../../main/engine/fixes/edits.js";
import { quickFixesFor } from "../../main/engine/fixes/fixes.js";
import { applyEdits } from "../../main/engine/fixes/text-edit.js";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { validate } from "../../main/engine/schematron/validate.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { Kind, type XNode } from "../../main/engine/tree/node.js";

/** What the user types in each case. The cases' own files do not say. */
const ENTRIES: Record<string, Record<string, string>> = {
  "test01 4_lang_xml_lang": { lang: "it" },
  "test02 1_add2bodyH1_1": { h1: "This is a new headline" },
  "test02 1_add2bodyH1_2": { h1: "Headlines" },
  "test04 2_newTitle": { newText: "This is a new title" },
  "test05 2_setOneWidth": { colNumber: "3" },
  "test07 1_setName": { newName: "sqf_new-pi-name" },
};

/** Keeps every node and all white space, but not the order of attributes or the spelling of tags. */
function canonical(node: XNode): string {
  const { kind, name } = node;
  if (kind > Kind.Element) return JSON.stringify([kind, name.uri, name.local, node.stringValue]);
  return `<{${name.uri}}${name.lexical} ${node.attributes().map(canonical).sort().join()}\n${node.children().map(canonical).join("\n")}>`;
}

/** `name` is `N_FIX`, perhaps with the position in `use-for-each`, or the number of a variant, after it. */
function fixed(input: string, name: string, entries: Record<string, string> | undefined): string {
  const compilation = new RulesCompiler((file) => readFileSync(file)).compile(join(input, "test.sch"));
  if (!compilation.program) throw new Error(compilation.problems[0].text);
  const message = parseMessage(readFileSync(join(input, "test.xml")), join(input, "test.xml"));
  const outcome = validate(compilation.program, message);
  const [, number, id, suffix] = /^(\d+)_(.*?)(?:_(\d+))?$/.exec(name)!;
  const fixes = quickFixesFor(compilation, message, outcome, outcome.findings[Number(number) - 1]);
  const fix = fixes.find(({ offer }) => offer.key === `${id}#${suffix}` || offer.key === id);
  if (!fix) throw new Error(`It is not offered. These are: ${fixes.map(({ offer }) => offer.key).join(", ")}`);
  return applyEdits(message.tree.source!.text, editsFor(message, fix.changes(entries)));
}

if (process.argv.length !== 3) {
  console.error("Usage: node scripts/sqf.js FOLDER");
  process.exit(2);
}
const cases = resolve(process.argv[2], "escali");
const counts = { passed: 0, failed: 0, skipped: 0 };
for (const test of readdirSync(cases)) {
  const input = join(cases, test, "input");
  const files = readdirSync(join(cases, test, "expected"));
  if (/<\w+:default-namespace\b/.test(readFileSync(join(input, "test.sch"), "utf8"))) {
    console.log(`skipped ${test}: it needs Escali's own default-namespace`);
    counts.skipped += files.length;
    continue;
  }
  for (const file of files) {
    const name = file.replace(/^test_|\.xml$/g, "");
    const expected = readFileSync(join(cases, test, "expected", file), "utf8").replace(/^\uFEFF|<\?sqfc-.*?\?>/gs, "");
    try {
      const actual = fixed(input, name, ENTRIES[`${test.split("-")[0]} ${name}`]);
      if (canonical(parseMessage(actual, file)) !== canonical(parseMessage(expected, file)))
        throw new Error(`The result differs:\n${actual}`);
      counts.passed++;
    } catch (error) {
      console.log(`FAILED ${test} ${name}: ${(error as Error).message}`);
      counts.failed++;
    }
  }
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;

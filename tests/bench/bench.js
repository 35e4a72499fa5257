// Measures the built product. Each figure stands beside a yardstick from the same run. docs/performance.md explains them.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { SaxesParser } from "saxes";
import { loadRules } from "../../dist/library.js";
import { root } from "../../scripts/run.js";
import { order, writeLargeRules, writeLargeXsd, writeOrders, writeRules } from "./generate.js";
import { keystroke, largeRules } from "./editor.js";
import { underLoad } from "./service.js";
import { largeTables, loadAnalysis } from "./tables.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function milliseconds(work, runs) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return median(times);
}

const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** Gives the peak memory in megabytes. */
function rulewright(...args) {
  const command = ["--import", REPORT_MEMORY, join(root, "dist/cli.js"), "validate", ...args, "--format", "jsonl"];
  const { status, stderr } = spawnSync(process.execPath, command, {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`A generated message was not valid (${status}). ${stderr}`);
  return Number(stderr.trim().split("\n").at(-1)) / 1024;
}

function row(what, value, yardstick, other, unit = "ms") {
  const figure = (number) => `${Number(number.toPrecision(3))} ${unit}`.padStart(11);
  console.log(
    `${what.padEnd(46)}${figure(value)}  ÷ ${yardstick.padEnd(24)}${figure(other)}  = ${(value / other).toFixed(2)}`,
  );
}

function warm(what, rules, texts) {
  const ruleset = loadRules(rules);
  const validate = () => texts.forEach((text) => ruleset.validate(text));
  const parse = () => texts.forEach((text) => new SaxesParser({ xmlns: true }).write(text).close());
  for (const work of [validate, parse]) milliseconds(work, 300);
  row(`warm: ${what}`, milliseconds(validate, 300), "saxes, only parsing", milliseconds(parse, 300));
}

function engine(folder, rules) {
  const sample = (name) => join(root, "samples", name);
  for (const { title, rules: file, messages } of JSON.parse(readFileSync(sample("index.json"), "utf8")).samples) {
    const texts = messages.filter((name) => name.endsWith(".xml")).map((name) => readFileSync(sample(name), "utf8"));
    if (texts.length > 0) warm(title.split(":")[0], sample(file), texts);
  }
  warm("1,000 assertions, 40 lines", rules, [order(40)]);

  const [small, medium, large] = [10, 10_000, 100_000].map((lines) =>
    join(writeOrders(join(folder, `${lines}`), 1, lines), "0.xml"),
  );
  const [startUp, mediumTime, largeTime] = [small, medium, large].map((file) =>
    milliseconds(() => rulewright(rules, file), 3),
  );
  row(
    "cold: 1,000 assertions, one message",
    startUp,
    "Node doing nothing",
    milliseconds(() => spawnSync(process.execPath, ["-e", "0"]), 5),
  );
  row("large: 100,000 lines, less start-up", largeTime - startUp, "10,000 lines", mediumTime - startUp);
  row(
    "memory: 100,000 lines",
    rulewright(rules, large),
    "150 MB + 10 × message",
    150 + (10 * statSync(large).size) / 2 ** 20,
    "MB",
  );

  const [some, many] = [2000, 10_000].map((count) => writeOrders(join(folder, `batch-${count}`), count, 40));
  row(
    "memory: 10,000 messages",
    rulewright(rules, many, "--jobs", "1"),
    "2,000 messages",
    rulewright(rules, some, "--jobs", "1"),
    "MB",
  );
  const onThreads = (jobs) => milliseconds(() => rulewright(rules, many, "--jobs", `${jobs}`), 1);
  row(
    `10,000 messages on ${availableParallelism()} threads`,
    onThreads(availableParallelism()),
    "one thread",
    onThreads(1),
  );
}

function model(folder, file) {
  const command = [join(root, "dist/cli.js"), "import", file, "-o", join(folder, "model.bom")];
  const convert = () => {
    rmSync(command.at(-1), { force: true });
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
    if (status !== 0) throw new Error(`The model was not imported (${status}). ${stderr}`);
  };
  row("cold: importing an XSD of UBL's size", milliseconds(convert, 3), "the budget", 2000);
}

async function editor(folder, rules, files) {
  const wrong = join(folder, "wrong.xml");
  writeFileSync(wrong, order(40).replace("<total>", "<total>1"));
  const times = await keystroke(files.rules ?? rules, files.message ?? wrong);
  row("keystroke to findings on screen, less debounce", median(times), "the budget", 150);
  const { open, switches, tasks, blocks } = await largeRules(files.large ?? writeLargeRules(folder));
  row("1 MB of rules: opening them", open, "the budget", 1500);
  row("1 MB of rules: slowest view switch", Math.max(...switches), "the budget", 200);
  row("1 MB of rules: longest task while typing", Math.max(...tasks), "the budget", 50);
  row("1 MB of rules: longest timer wait while typing", Math.max(...blocks), "the budget", 50);
}

async function tables(folder) {
  const { bindTable, analyseTable } = await loadAnalysis(folder);
  for (const { kind, some } of largeTables()) {
    const times = some.map((table) => {
      // What is worked out for one meaning is kept, so each run gets its own, as each edit does.
      const meanings = Array.from({ length: 5 }, () => bindTable(table).meaning);
      return milliseconds(() => analyseTable(meanings.pop()), meanings.length);
    });
    row(`20 by 200, ${kind}: slowest analysis`, Math.max(...times), "the budget", 200);
  }
}

async function service(folder, rules, files) {
  const load = await underLoad(folder, files.rules ?? rules, files.message, Number(files.requests ?? 20_000));
  console.log(`service: ${load.answered} right answers, with ${load.findings} findings; none wrong or lost`);
  row("service: requests answered", load.rate, "validate, same cores", load.validateRate, "/s");
  row("service: memory in the last quarter", median(load.late), "the second quarter", median(load.early), "MB");
}

const text = { type: "string" };
const { values } = parseArgs({
  options: { only: text, rules: text, message: text, large: text, model: text, requests: text },
});
const folder = mkdtempSync(join(tmpdir(), "rulewright-bench-"));
try {
  const rules = writeRules(folder);
  const wants = (part) => (values.only ?? part) === part;
  if (wants("engine")) engine(folder, rules);
  if (wants("model")) model(folder, values.model ?? writeLargeXsd(folder));
  if (wants("tables")) await tables(folder);
  if (wants("service")) await service(folder, rules, values);
  if (wants("editor")) await editor(folder, rules, values);
} finally {
  rmSync(folder, { recursive: true });
}

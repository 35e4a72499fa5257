/** Checks some rules and runs their tests, and notes every file that the rules ask for meanwhile. */
import { basename } from "node:path";
import type { DeployPlan } from "../../../preload/features/deploy.js";
import { checkRules } from "../../authoring/check.js";
import { nameOf } from "../../authoring/checks/places.js";
import { annotationsOf } from "../../authoring/generated/annotations.js";
import { isUnfinished } from "../../authoring/generated/edit.js";
import type { ModelFiles } from "../../authoring/model/model.js";
import type { Reader } from "../../engine/files.js";
import { type Place, type Problem, errorAt, warningAt } from "../../engine/problem.js";
import { type Compilation, RulesCompiler } from "../../engine/schematron/compile.js";
import { uriToFile } from "../../engine/uri.js";
import { readDisk } from "../../library/disk.js";
import { loadXQuery } from "../../library/xquery.js";
import { modelFilesOver } from "../../library/model-files.js";
import { testFilesOver } from "../../library/test-files.js";
import { testsBeside } from "../../testing/discover.js";
import type { TestStatus } from "../../testing/results.js";
import { TestRunner } from "../../testing/run.js";
import { reasonFor } from "../disk.js";
import { lookUpsOf } from "./look-ups.js";

/** Where the rules are, and the only way in which they get at files. */
export interface Site {
  readonly rules: string;
  readonly read: Reader;
  readonly siblings?: ModelFiles["siblings"];
}

export interface Survey extends Omit<DeployPlan, "files"> {
  /** Where a file is named, if that is known. */
  readonly places: ReadonlyMap<string, Place>;
}

export const isError = ({ severity }: Problem): boolean => severity === "error";

function faultsOf(compilation: Compilation, { read, siblings }: Site): Problem[] {
  const modelFiles = { ...modelFilesOver(read), ...(siblings && { siblings }) };
  const problems = checkRules(compilation, undefined, [], modelFiles).flatMap(({ severity, code, text, ...rest }) => {
    // Without their mends, which the dialog does not offer.
    const place = { file: rest.file, from: rest.from, to: rest.to, line: rest.line, column: rest.column };
    if (severity === "error" || code === "stale") return errorAt(place, code, text);
    return code === "out-of-step" ? warningAt(place, code, text) : [];
  });
  if (problems.some(isError)) return problems;
  const unfinished = annotationsOf(compilation)
    .filter(isUnfinished)
    .map(({ element, kind }) =>
      errorAt(nameOf(element), "unfinished", `This ${kind} is not finished, so it would fail every message.`),
    );
  return [...problems, ...unfinished];
}

/** Reads the files that expressions name, which the tests may never reach. */
function openLookUps(compilation: Compilation, { rules, read }: Site, places: Map<string, Place>): Problem[] {
  const lookUps = lookUpsOf(compilation);
  const optional = new Set(lookUps.filter(({ by }) => by.endsWith("-available")).map(({ uri }) => uri));
  return lookUps.flatMap(({ place, by, uri }) => {
    if (uri === undefined) {
      const text =
        `${by === "documents" ? "This pattern" : `${by}()`} computes the name of a file, so only the files that ` +
        "the tests read are copied. Add a test for each file that it can name.";
      return warningAt(place, "computed-file", text);
    }
    const file = uriToFile(uri, rules);
    const fault = optional.has(uri) ? warningAt : errorAt;
    if (file === undefined)
      return fault(place, "missing-file", `${uri} is never fetched. Save a copy beside the rules, and name that.`);
    if (!places.has(file)) places.set(file, place);
    try {
      read(file);
      return [];
    } catch (error) {
      return fault(place, "missing-file", `${basename(file)} cannot be copied: ${reasonFor(error)}.`);
    }
  });
}

/** The tests are those beside `original`, and they run on the rules of the site. */
export function survey(site: Site, original: string, onProgress: () => void): Survey {
  const compile = (params = {}): Compilation =>
    new RulesCompiler(site.read, { loadXQuery, params }).compile(site.rules);
  const compilation = compile();
  const places = new Map(compilation.inclusions.map(({ at, target }) => [target.place.file, at.place]));
  const problems = faultsOf(compilation, site);
  if (!problems.some(isError)) problems.push(...openLookUps(compilation, site, places));
  if (problems.some(isError)) return { problems, places };

  const files = testFilesOver(readDisk);
  const runner = new TestRunner(
    files,
    (rules, params = {}) => {
      if (rules !== original) return new RulesCompiler(readDisk, { loadXQuery, params }).compile(rules);
      return Object.keys(params).length === 0 ? compilation : compile(params);
    },
    () => performance.now(),
  );
  const suites = testsBeside(original, files).map((file) => runner.runFile(file, { rules: original, onProgress }));
  const results = suites.flatMap((suite) => suite.results);
  problems.push(...suites.flatMap((suite) => suite.problems.filter(isError)));
  for (const { status, isRefused, place, description, judgements } of results) {
    if (status !== "failed") continue;
    const miss = isRefused ? undefined : judgements.find((each) => each.status === "failed");
    const why = miss ? ` Expected: ${miss.expected}. Found: ${miss.actual}.` : "";
    problems.push(errorAt(place, "failed-test", `The test “${description}” fails.${why}`));
  }
  const count = (wanted: TestStatus): number => results.filter(({ status }) => status === wanted).length;
  return { problems, places, tests: { passed: count("passed"), failed: count("failed"), skipped: count("skipped") } };
}

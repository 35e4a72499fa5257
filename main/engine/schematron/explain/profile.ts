/** Where the time goes. Every time is in milliseconds. */
import { Files, type Reader } from "../../files.js";
import type { Place } from "../../problem.js";
import type { XNode } from "../../tree/node.js";
import { Assembly } from "../assemble.js";
import { CodeCache } from "../code-cache.js";
import { type CompileOptions, Environment } from "../environment.js";
import { expand } from "../expand.js";
import { type Program, compileProgram } from "../program.js";
import type { Clock } from "../stopwatch.js";
import { type Outcome, type ValidateOptions, validate } from "../validate.js";
import { LookUpFiles } from "../validation-run.js";
import { matchesOf } from "./counts.js";
import { oneLine } from "./shown.js";

export interface RuleProfile {
  readonly id: string | null;
  readonly pattern: string | null;
  readonly context: string;
  readonly source: Place;
  readonly matched: number;
  /** On its context. */
  readonly matching: number;
  /** On its variables and assertions. A variable outside rules is charged to the first rule that reads it. */
  readonly testing: number;
}

export interface RunProfile {
  readonly messages: number;
  /** Reading and parsing the messages. */
  readonly parse: number;
  readonly run: number;
  /** Those that took any time, the slowest first. */
  readonly rules: readonly RuleProfile[];
}

export interface Profile extends RunProfile {
  /** Reading and parsing the rules and what they include. */
  readonly load: number;
  readonly compile: number;
}

export const NO_RUNS: RunProfile = { messages: 0, parse: 0, run: 0, rules: [] };

const slowestFirst = (rules: Iterable<RuleProfile>): RuleProfile[] =>
  [...rules].sort((a, b) => b.matching + b.testing - a.matching - a.testing);

const ignore = (): void => undefined;

/** Loads and compiles the rules from nothing, only to time that. */
export function profileRules(
  read: Reader,
  file: string,
  options: CompileOptions,
  clock: Clock,
): Pick<Profile, "load" | "compile"> {
  const start = clock();
  const files = new Files(read);
  const assembly = new Assembly(file, files, ignore);
  const root = assembly.assemble();
  const loaded = clock();
  const schema = root && expand(root, ignore);
  if (schema)
    compileProgram(new Environment(schema, assembly, new CodeCache(), options, ignore), new LookUpFiles(files, file));
  return { load: loaded - start, compile: clock() - loaded };
}

/** Validates as `validate` does, and times it. */
export function profileRun(
  program: Program,
  readMessage: () => XNode,
  options: ValidateOptions,
  clock: Clock,
): { outcome: Outcome; profile: RunProfile } {
  const start = clock();
  const message = readMessage();
  const parsed = clock();
  const outcome = validate(program, message, { ...options, clock });
  const run = clock() - parsed;
  const matches = matchesOf(outcome);
  const rules = outcome.patterns.flatMap(({ compiled: { pattern, rules: own } }) =>
    own.flatMap((compiled) => {
      const { id = null, context, element } = compiled.rule;
      const time = outcome.times?.get(compiled);
      if (!time) return [];
      const matched = matches.get(compiled) ?? 0;
      return {
        id,
        pattern: pattern.id ?? null,
        context: oneLine(context.text),
        source: element.place,
        matched,
        ...time,
      };
    }),
  );
  return { outcome, profile: { messages: 1, parse: parsed - start, run, rules: slowestFirst(rules) } };
}

/** The sum of two profiles of the same rules. */
export function addProfiles(a: RunProfile, b: RunProfile): RunProfile {
  const rules = new Map<string, RuleProfile>();
  for (const rule of [...a.rules, ...b.rules]) {
    const key = JSON.stringify([rule.source.file, rule.source.from, rule.pattern, rule.context]);
    const { matched = 0, matching = 0, testing = 0 } = rules.get(key) ?? {};
    const sums = {
      matched: matched + rule.matched,
      matching: matching + rule.matching,
      testing: testing + rule.testing,
    };
    rules.set(key, { ...rule, ...sums });
  }
  return {
    messages: a.messages + b.messages,
    parse: a.parse + b.parse,
    run: a.run + b.run,
    rules: slowestFirst(rules.values()),
  };
}

import { stat } from "node:fs/promises";
import { basename, isAbsolute } from "node:path";
import { z } from "zod";
import type { TestingApi } from "../../../preload/features/testing.js";
import { filesIn } from "../../library/message-files.js";
import { isNotTests, mayHoldTests, testsBeside } from "../../testing/discover.js";
import { reasonFor } from "../disk.js";
import { file, path, validation } from "../shapes.js";
import { stampOf } from "../stamps.js";
import { watchPaths } from "../watch.js";
import type { Feature, Services } from "./feature.js";

interface Run {
  readonly stamps: Map<string, string>;
  isFolder: boolean;
}

function create({ engine, onDispose }: Services): TestingApi {
  let run: Run | undefined;
  let endWatch: ((hasChanged: boolean) => void) | undefined;

  function cancel(): void {
    run = undefined;
    endWatch?.(false);
    engine.stop("background", "planTests");
    engine.stop("background", "testsTurn");
  }
  onDispose(cancel);

  return {
    async startTests({ rules, path: target, xsd }) {
      cancel();
      const started: Run = (run = { stamps: new Map(), isFolder: false });
      // A file that is missing is watched too, for its coming.
      const exists = (each: string): boolean => started.stamps.set(each, stampOf(each)).get(each) !== "";
      let files: string[];
      try {
        if (target === undefined) files = testsBeside(rules, { exists });
        else if (!exists(target)) return { refused: `${basename(target)} cannot be found.` };
        else {
          started.isFolder = (await stat(target)).isDirectory();
          files = started.isFolder ? filesIn(target, mayHoldTests, ["node_modules"]) : [target];
        }
      } catch (error) {
        return { refused: `The tests cannot be read. ${reasonFor(error)}` };
      }
      if (files.length === 0) return { total: 0 };
      const plan = run === started && (await engine.run("background", "planTests", rules, files, xsd));
      if (!plan) return null;
      for (const each of plan.read) exists(each);
      return plan.refused === undefined ? { total: files.length } : { refused: plan.refused };
    },
    async continueTests() {
      const current = run;
      const turn = current && (await engine.run("background", "testsTurn"));
      if (!current || !turn) return null;
      const { stamps, isFolder } = current;
      for (const [each, stamp] of turn.stamps) if (isAbsolute(each) && !stamps.has(each)) stamps.set(each, stamp);
      const suites = turn.suites.filter((suite) => !(isFolder && isNotTests(suite)));
      const { coverage, isBlocked } = turn;
      const read = coverage || isBlocked ? [...turn.stamps.keys()] : undefined;
      return { done: turn.suites.length, suites, coverage, isBlocked, read };
    },
    cancelTests: async () => cancel(),
    testsChange: () =>
      new Promise((resolve) => {
        endWatch?.(false);
        if (!run) return resolve(false);
        const { stamps } = run;
        const unwatch = watchPaths([...stamps.keys()], () => {
          if ([...stamps].some(([each, stamp]) => stampOf(each) !== stamp)) endWatch?.(true);
        });
        endWatch = (hasChanged) => {
          endWatch = undefined;
          void unwatch();
          resolve(hasChanged);
        };
      }),
    // The worker that validates has the program already, and is not busy with a long run.
    keepAsTest: async (...args) => (await engine.run("validation", "keepAsTest", ...args)) ?? null,
  };
}

export const testing: Feature<TestingApi> = {
  shapes: {
    startTests: z.tuple([z.object({ rules: file, path: path.optional(), xsd: path.optional() })]),
    continueTests: z.tuple([]),
    cancelTests: z.tuple([]),
    testsChange: z.tuple([]),
    keepAsTest: z.tuple([validation, path]),
  },
  create,
};

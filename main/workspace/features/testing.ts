import { stat } from "node:fs/promises";
import { isAbsolute, normalize } from "node:path";
import { z } from "zod";
import type { TestingApi } from "../../../preload/features/testing.js";
import { isNotTests, mayHoldTests } from "../../testing/discover.js";
import { reasonFor, unlessMissing } from "../disk.js";
import { file, path, validation } from "../shapes.js";
import { stampOf } from "../stamps.js";
import { watchPaths } from "../watch.js";
import type { Feature, Services } from "./feature.js";

interface Run {
  readonly stamps: Map<string, string>;
  isFolder: boolean;
}

async function candidatesIn(folder: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const found = await glob("**", { cwd: folder, absolute: true, ignore: ["**/node_modules"] });
  return found
    .filter(mayHoldTests)
    .map(normalize)
    .sort(new Intl.Collator("en", { numeric: true }).compare);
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
    async startTests({ rules, path: target }) {
      cancel();
      const started: Run = (run = { stamps: new Map([[target, stampOf(target)]]), isFolder: false });
      let files: string[];
      try {
        const stats = await stat(target).catch(unlessMissing);
        if (!stats) return { total: 0 };
        started.isFolder = stats.isDirectory();
        files = started.isFolder ? await candidatesIn(target) : [target];
      } catch (error) {
        return { refused: `The tests cannot be read. ${reasonFor(error)}` };
      }
      const isPlanned = run === started && (await engine.run("background", "planTests", rules, files));
      return isPlanned ? { total: files.length } : null;
    },
    async continueTests() {
      const current = run;
      const turn = current && (await engine.run("background", "testsTurn"));
      if (!current || !turn) return null;
      const { stamps, isFolder } = current;
      for (const [each, stamp] of turn.stamps) if (isAbsolute(each) && !stamps.has(each)) stamps.set(each, stamp);
      const suites = turn.suites.filter((suite) => !(isFolder && isNotTests(suite)));
      const { coverage } = turn;
      return {
        done: turn.suites.length,
        suites,
        ...(coverage && { end: { coverage, read: [...turn.stamps.keys()] } }),
      };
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
    startTests: z.tuple([z.object({ rules: file, path })]),
    continueTests: z.tuple([]),
    cancelTests: z.tuple([]),
    testsChange: z.tuple([]),
    keepAsTest: z.tuple([validation, path]),
  },
  create,
};

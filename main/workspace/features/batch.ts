import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import type { BatchApi, BatchRequest, BatchVerdict, RulesLink } from "../../../preload/features/batch.js";
import { type RulesModel, rulesModels } from "../../authoring/xml-model.js";
import { fileToUri, resolveHref, uriToFile } from "../../engine/uri.js";
import { pathFrom } from "../../library/message-files.js";
import { batchReport } from "../../reports/batch.js";
import type { Batch, Verdict } from "../../reports/verdict.js";
import { reasonFor, writeAtomically } from "../disk.js";
import { file, path, text } from "../shapes.js";
import type { BatchPlan } from "../tasks/batch.js";
import type { Feature, Services } from "./feature.js";

interface Run extends BatchPlan {
  readonly request: BatchRequest;
  readonly started: Date;
  readonly verdicts: Verdict[];
}

export const MOST_IN_A_TURN = 500;

const forWindow = ({ file, status, problems, rulesFired, findings }: Verdict, folder: string): BatchVerdict => ({
  file,
  name: pathFrom(folder, file),
  status,
  problems,
  rulesFired,
  findings: findings.map(({ kind, id, assertion, severity, text, wording, location, node, source }) => {
    return { kind, id, assertion, severity, text, wording, location, node, source };
  }),
});

/** Code scanning wants paths from the repository's root. Outside one, they start where the rules and the folder part. */
function baseFor({ folder, rules }: BatchRequest): string {
  const above = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) above.push(dirname(at));
  const holdsRules = (each: string): boolean => pathFrom(each, rules) !== rules;
  return above.find((each) => existsSync(join(each, ".git"))) ?? above.find(holdsRules) ?? folder;
}

async function batchOf({ request, title, phase, started, files, verdicts }: Run, root: string): Promise<Batch> {
  const { version } = JSON.parse(await readFile(join(root, "package.json"), "utf8")) as { version: string };
  const base = baseFor(request);
  const shown = (name: string): string => pathFrom(base, name).replace(/^untitled:/, "");
  const skipped = files.slice(verdicts.length);
  return { rules: request.rules, title, phase, started, verdicts: [...verdicts], skipped, version, shown };
}

async function locate(model: RulesModel, message: string): Promise<RulesLink> {
  const target = uriToFile(resolveHref(model.href, isAbsolute(message) ? fileToUri(message) : ""), message);
  if (target === undefined) return { ...model, status: "remote" };
  if (!isAbsolute(target)) return { ...model, status: "unplaced" };
  const stats = await stat(target).catch(() => undefined);
  return { ...model, file: target, status: stats?.isFile() ? "found" : "missing" };
}

function create({ engine, desk }: Services): BatchApi {
  let run: Run | undefined;
  let running = false;

  function cancel(): void {
    running = false;
    engine.stop("background", "planBatch");
    engine.stop("background", "batchTurn");
  }

  return {
    async startBatch(request) {
      cancel();
      run = undefined;
      const started = new Date();
      const plan = await engine.run("background", "planBatch", request);
      if (!plan || "refused" in plan) return plan ?? null;
      run = { ...plan, request, started, verdicts: [] };
      running = true;
      return { total: plan.files.length };
    },
    async continueBatch() {
      if (!run || !running) return [];
      const { files, verdicts, request } = run;
      const next = files.slice(verdicts.length, verdicts.length + MOST_IN_A_TURN);
      const fresh = (next.length > 0 && (await engine.run("background", "batchTurn", next))) || [];
      verdicts.push(...fresh);
      return fresh.map((verdict) => forWindow(verdict, request.folder));
    },
    cancelBatch: async () => cancel(),
    async closeBatch() {
      cancel();
      run = undefined;
    },
    async exportBatch(format, target, overwrite) {
      if (!run) return { status: "failed", reason: "No folder has been validated." };
      if (!overwrite && existsSync(target)) return { status: "conflict" };
      try {
        const pieces: Buffer[] = [];
        for (const piece of batchReport(format, await batchOf(run, desk.root))) {
          pieces.push(Buffer.from(piece));
          // The editor's calls pass through this thread.
          await nextTurn();
        }
        await writeAtomically(target, Buffer.concat(pieces));
        return { status: "saved" };
      } catch (error) {
        return { status: "failed", reason: reasonFor(error) };
      }
    },
    linkedRules: (message, start) => Promise.all(rulesModels(start).map((model) => locate(model, message))),
  };
}

export const batch: Feature<BatchApi> = {
  shapes: {
    startBatch: z.tuple([z.object({ rules: file, folder: path, phase: text.optional(), xsd: path.optional() })]),
    continueBatch: z.tuple([]),
    cancelBatch: z.tuple([]),
    closeBatch: z.tuple([]),
    exportBatch: z.tuple([z.enum(["html", "junit", "sarif"]), path, z.boolean()]),
    linkedRules: z.tuple([file, text]),
  },
  create,
};

/** A thread that compiles rulesets and answers requests, each under a time limit. */
import { parentPort, workerData } from "node:worker_threads";
import { activityOn, guarded } from "../../engine/guard.js";
import { type Problem, ProblemError } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { adoptLimits } from "../../library/limits.js";
import { Refusal } from "../decisions.js";
import { answerDecision, answerDescription } from "../shapes/answer.js";
import { Confinement } from "./confinement.js";
import { compile, errorsIn, isFragment } from "./load.js";
import { type Snapshot, SnapshotFiles, emptySnapshot } from "./snapshot.js";
import { type Call, type Check, type Reply, type Setting, type Task, causeOf } from "./wire.js";

interface Loaded {
  readonly generation: number;
  readonly compilation: Compilation;
  readonly files: SnapshotFiles;
  sweep?: number;
}

const MOST_LOADED = 64;

adoptLimits();
const { bounds, seconds, compilingSeconds } = workerData as Setting;
const disk = new Confinement(bounds);
/** By file. The one that has gone unused for longest comes first. */
const loaded = new Map<string, Loaded>();

function keep(file: string, rules: Loaded): void {
  loaded.delete(file);
  loaded.set(file, rules);
  if (loaded.size > MOST_LOADED) loaded.delete(loaded.keys().next().value ?? "");
}

const compiling = <T>(file: string, work: () => T): T => guarded(activityOn(file, "Compiling"), work, compilingSeconds);

const wasCutOff = (problems: readonly Pick<Problem, "code">[]): boolean =>
  problems.some(({ code }) => code === "timeout");

function check({ file, generation }: Check): Reply {
  const files = new SnapshotFiles(emptySnapshot(), disk);
  const { snapshot, stamps } = files;
  files.isRecording = true;
  try {
    return compiling(file, (): Reply => {
      const compilation = compile(file, files);
      if (isFragment(compilation)) return { kind: "fragment", stamps };
      const problems = errorsIn(compilation, files);
      if (problems.length > 0) return { kind: "broken", problems, stamps };
      keep(file, { generation, compilation, files });
      return { kind: "compiled", snapshot, stamps: files.stopRecording() };
    });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { kind: "broken", problems: error.problems, stamps, isSpent: true };
  }
}

function load(file: string, generation: number, snapshot: Snapshot): Loaded {
  const files = new SnapshotFiles(snapshot, disk);
  return compiling(file, () => {
    const compilation = compile(file, files);
    if (!compilation.program) throw new ProblemError(compilation.problems);
    return { generation, compilation, files };
  });
}

function rulesFor({ deployed: { file, generation }, sweep, snapshot }: Call): Loaded | undefined {
  let rules = loaded.get(file);
  if (rules?.generation !== generation) rules = snapshot && load(file, generation, snapshot);
  // Compiled rules hold on to the look-up files that they have read, and to values worked out from them.
  else if (rules.sweep !== sweep && rules.files.isStale()) rules = load(file, generation, rules.files.snapshot);
  if (!rules) return undefined;
  rules.sweep = sweep;
  keep(file, rules);
  return rules;
}

function answer(call: Call): Reply {
  const rules = rulesFor(call);
  if (!rules) return { kind: "needs-snapshot" };
  const { compilation, files } = rules;
  const { deployed } = call;
  const { body, ...rest } = guarded(
    activityOn(deployed.file, "The request"),
    () =>
      call.kind === "decide"
        ? answerDecision(compilation, deployed, call.request)
        : answerDescription(compilation, deployed, call.request, files),
    seconds,
  );
  return { kind: "answer", answer: { ...rest, body: new TextEncoder().encode(body) } };
}

function replyTo(task: Task): Reply {
  try {
    return task.kind === "check" ? check(task) : answer(task);
  } catch (error) {
    if (error instanceof Refusal) {
      const { status, code, message, details, headers } = error;
      return { kind: "refusal", status, code, message, details, headers };
    }
    if (!(error instanceof ProblemError)) return { kind: "failure", cause: causeOf(error), isSpent: true };
    const [{ code, text: message }] = error.problems;
    const details = error.problems.map(({ line, column, code, text }) => ({ line, column, code, text }));
    return { kind: "refusal", status: 500, code, message, details, headers: {}, isSpent: wasCutOff(details) };
  }
}

parentPort?.on("message", (task: Task) => {
  const reply = replyTo(task);
  parentPort?.postMessage(reply, reply.kind === "answer" ? [reply.answer.body.buffer] : []);
});

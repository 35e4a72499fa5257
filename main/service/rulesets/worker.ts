/** A thread that compiles rulesets and answers requests, each under a time limit. */
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { activityOn, guarded } from "../../engine/guard.js";
import { type Problem, ProblemError } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { adoptLimits } from "../../library/limits.js";
import { Refusal } from "../decisions.js";
import { answerDecision, answerDescription } from "../shapes/answer.js";
import { Confinement } from "./confinement.js";
import { compile, errorsIn, isFragment } from "./load.js";
import { type Snapshot, SnapshotFiles, emptySnapshot } from "./snapshot.js";
import { type Call, type Check, type Reply, type Task, type WorkerData, causeOf } from "./wire.js";

interface Loaded {
  readonly generation: number;
  readonly compilation: Compilation;
  readonly files: SnapshotFiles;
  sweep?: number;
}

const MOST_LOADED = 64;

adoptLimits();
const { bounds, seconds, compilingSeconds, bell } = workerData as WorkerData;
/** The calls that start within this time share one time limit, so each has at least 99% of it. */
const SHIFT_MS = Math.min(50, seconds * 10);
const encoder = new TextEncoder();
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

function attempt<T>(work: () => T): T | Reply {
  try {
    return work();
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

const requesting = <T>({ deployed }: Call, work: () => T): T =>
  guarded(activityOn(deployed.file, "The request"), work, seconds);

function answer(call: Call, { compilation, files }: Loaded): Reply {
  const { contentType, body, decisionId, warning } = requesting(call, () =>
    call.kind === "decide"
      ? answerDecision(compilation, call.deployed, call.request)
      : answerDescription(compilation, call.deployed, call.request, files),
  );
  return { kind: "answer", answer: { contentType, body: encoder.encode(body), decisionId, warning } };
}

const send = (reply: Reply): void =>
  parentPort?.postMessage(reply, reply.kind === "answer" ? [reply.answer.body.buffer] : []);

/** Waits for a task without going back to the event loop. */
function taskWithin(milliseconds: number): Task | undefined {
  const take = (): Task | undefined => (parentPort && receiveMessageOnPort(parentPort)?.message) as Task | undefined;
  const rung = Atomics.load(bell, 0);
  const waiting = take();
  if (waiting) return waiting;
  Atomics.wait(bell, 0, rung, milliseconds);
  return take();
}

/** The rules of a call, if they can be had without compiling. */
function readyFor({ deployed, sweep }: Call): Loaded | undefined {
  const rules = loaded.get(deployed.file);
  if (rules?.generation !== deployed.generation || rules.sweep !== sweep) return undefined;
  keep(deployed.file, rules);
  return rules;
}

/**
 * Answers a call, and those that follow closely. A time limit costs a thread to keep it, which takes longer to start
 * and end than a small message takes to validate, so they share one. Gives a task that has come and is still to do.
 */
function workShift(first: Call): Task | undefined {
  let left: Task | undefined;
  const last = attempt((): Reply | undefined => {
    const firstRules = rulesFor(first);
    if (!firstRules) return { kind: "needs-snapshot", call: first };
    const end = performance.now() + SHIFT_MS;
    return requesting(first, () => {
      for (let [call, rules] = [first, firstRules]; ;) {
        const reply = attempt(() => answer(call, rules));
        // A late reply is sent once the limit is lifted, or its call might be answered and then time out too.
        if (performance.now() > end) return reply;
        send(reply);
        left = taskWithin(end - performance.now());
        if (!left || left.kind === "check") return undefined;
        const ready = readyFor(left);
        if (!ready) return undefined;
        [call, rules, left] = [left, ready, undefined];
      }
    });
  });
  if (last) send(last);
  return left;
}

parentPort?.on("message", (first: Task) => {
  let task: Task | undefined = first;
  while (task && task.kind !== "check") task = workShift(task);
  if (task) send(attempt(check.bind(undefined, task)));
});

import type { AssertionCoverage, SuiteResult } from "../../main/testing/results.js";
import type { Buffer, Versions } from "../state/buffers.js";
import { isUntitled } from "../state/names.js";
import { reasonOf } from "../state/saving.js";
import type { Session } from "../state/session.js";
import { memo, Signal } from "../state/signal.js";
import { type Tally, tallyOf } from "./rows.js";

/** Results, and the versions of the texts that their places are in. */
export interface Results {
  readonly suites: readonly SuiteResult[];
  readonly coverage: readonly AssertionCoverage[];
  readonly versions: Versions;
  readonly isWhole: boolean;
}

const NONE: Results = { suites: [], coverage: [], versions: {}, isWhole: false };
/** In milliseconds. The findings and the trees come first. */
const DEBOUNCE = 350;
/** In milliseconds. A run that is over sooner shows no progress. */
const BRIEF = 400;

const keyFor = (rules: Buffer): string => `tests.${rules.file}.memory`;

const xsdKeyFor = (rules: Buffer): string => `tests-xsd.${rules.file}.memory`;

/** The tests of the rules in front, which run again whenever something that they read changes. */
export class Tests {
  /** Only the views of tests hear of a run, so that no other draws again. */
  readonly changed = new Signal();
  /** The last results stay until a rerun is over, so nothing flickers. */
  results = NONE;
  status: "idle" | "running" | "cancelled" = "idle";
  /** The rules do not compile, as often while they are typed, so the results are those of their last good state. */
  isBlocked = false;
  isSlow = false;
  /** In files. */
  progress?: { readonly done: number; readonly total: number };
  failure?: string;
  private readonly tallied = memo(tallyOf);
  private read = new Set<string>();
  private subject = "";
  private inputs = "";
  private latest = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly session: Session) {
    session.changed.listen(() => this.follow());
    session.buffers.edited.listen(({ buffer }) => {
      if (this.read.has(buffer.file)) this.runSoon();
    });
  }

  /** NAME.tests.json beside the rules, whether or not it exists. */
  get ownFile(): string | undefined {
    const file = this.session.rules.main?.file;
    return file === undefined || isUntitled(file) ? undefined : `${file.replace(/\.[^./\\]*$/, "")}.tests.json`;
  }

  /** The file or folder that the user has chosen in place of the rules' own tests. */
  get path(): string | undefined {
    const { main } = this.session.rules;
    const chosen = main && this.session.preferences.get(keyFor(main));
    return typeof chosen === "string" && chosen !== "" ? chosen : undefined;
  }

  /** The XSD that is chosen in Input, unless the user has left it out of the tests. */
  get xsd(): string | undefined {
    const { rules, preferences, findings } = this.session;
    return rules.main && preferences.get(xsdKeyFor(rules.main)) !== false ? findings.xsd : undefined;
  }

  useXsd(isUsed: boolean): void {
    const { rules, preferences } = this.session;
    if (rules.main) preferences.set(xsdKeyFor(rules.main), isUsed);
  }

  get tally(): Tally {
    return this.tallied(this.results.suites);
  }

  /** Makes a file or a folder the tests of the rules in front. Without one, they go back to their own. */
  choose(path: string | undefined): Promise<void> {
    const { main } = this.session.rules;
    if (main && path !== this.path) this.session.preferences.set(keyFor(main), path ?? "");
    this.follow();
    return this.run();
  }

  cancel(): void {
    this.stop();
    this.status = "cancelled";
    this.isSlow = false;
    this.changed.emit();
  }

  async run(): Promise<void> {
    this.stop();
    const { session, path, latest } = this;
    const rules = session.rules.main?.file;
    this.status = "running";
    this.changed.emit();
    const slowness = setTimeout(() => {
      this.isSlow ||= latest === this.latest;
      this.changed.emit();
    }, BRIEF);
    let failure: string | undefined;
    try {
      if (rules !== undefined && (path ?? this.ownFile) !== undefined) failure = await this.turns(rules, path);
      else this.results = { ...NONE, isWhole: true };
    } catch (error) {
      failure = `The tests have stopped. ${reasonOf(error)}`;
    }
    clearTimeout(slowness);
    if (latest !== this.latest) return;
    this.isSlow = false;
    this.failure = failure;
    if (failure !== undefined) this.results = NONE;
    this.status = "idle";
    this.progress = undefined;
    this.inputs = this.openInputs();
    this.changed.emit();
    // If the host has gone, the window says so by itself.
    const isBehind = await session.host.testsChange().catch(() => false);
    if (isBehind && latest === this.latest) this.runSoon();
  }

  /** Gives the reason if the tests cannot run. */
  private async turns(rules: string, path: string | undefined): Promise<string | undefined> {
    const { host, buffers } = this.session;
    const { latest } = this;
    const isFirst = !this.results.isWhole;
    const versions = buffers.sync();
    const plan = await host.startTests({ rules, path, xsd: this.xsd });
    if (!plan || latest !== this.latest) return undefined;
    if ("refused" in plan) return plan.refused;
    let results: Results = { ...NONE, versions };
    let isBlocked = false;
    for (let done = 0; done < plan.total && !isBlocked;) {
      this.progress = { done, total: plan.total };
      if (isFirst) this.results = results;
      this.changed.emit();
      const turn = await host.continueTests();
      if (!turn || latest !== this.latest) return undefined;
      done += turn.done;
      for (const file of turn.read ?? []) this.read.add(file);
      isBlocked = turn.isBlocked ?? false;
      results = { ...results, suites: results.suites.concat(turn.suites), coverage: turn.coverage ?? [] };
    }
    this.isBlocked = isBlocked;
    if (!isBlocked) this.results = { ...results, isWhole: true };
    // An edit to a file that only this run has come to read.
    const isBehind = (buffer: Buffer): boolean => buffer.unsaved && buffer.version !== versions[buffer.file];
    if (buffers.all().some((buffer) => this.read.has(buffer.file) && isBehind(buffer))) this.runSoon();
    return undefined;
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.latest++;
    this.progress = undefined;
    if (this.status === "running") void this.session.host.cancelTests();
  }

  private runSoon(): void {
    this.stop();
    this.status = "running";
    this.timer = setTimeout(() => void this.run(), DEBOUNCE);
    this.changed.emit();
  }

  /** This changes when an included file is opened, when edits are discarded, and with the XSD. */
  private openInputs(): string {
    const { rules, unsaved } = this.session;
    const open = [...rules.files, ...unsaved.filter(({ file }) => this.read.has(file))];
    return [this.xsd, ...open.map(({ file }) => file)].join("\n");
  }

  private follow(): void {
    const subject = `${this.session.rules.main?.file}\n${this.path}`;
    const inputs = this.openInputs();
    if (subject !== this.subject) {
      this.results = NONE;
      this.failure = undefined;
      this.isBlocked = false;
      this.read = new Set();
    } else if (inputs === this.inputs) return;
    this.subject = subject;
    this.inputs = inputs;
    for (const { file } of this.session.rules.files) this.read.add(file);
    this.runSoon();
  }
}

const all = new WeakMap<Session["changed"], Tests>();

export function testsOf(session: Session): Tests {
  const tests = all.get(session.changed) ?? new Tests(session);
  all.set(session.changed, tests);
  return tests;
}

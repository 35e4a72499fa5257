import type { BatchVerdict } from "../../preload/features/batch.js";
import { anchored, type Buffer, type Versions } from "../state/buffers.js";
import type { AnchoredProblem } from "../state/rules.js";
import { reasonOf } from "../state/saving.js";
import type { Session } from "../state/session.js";
import { Signal } from "../state/signal.js";
import type { Job } from "./job.js";

/** One job on a folder, with the rules as they stood when it started. */
export class Run {
  /** More verdicts have come. The session hears only of the start and the end, so that no other view draws again. */
  readonly advanced = new Signal();
  status: "running" | "done" | "cancelled" | "failed" = "running";
  /** Replaced and never changed. */
  verdicts: readonly BatchVerdict[] = [];
  /** Unknown until the folder has been listed. */
  total?: number;
  failure?: { readonly text: string; readonly problem?: AnchoredProblem };
  /** The texts that the verdicts' offsets refer to. A message that was read from the disk has none. */
  readonly versions: Versions;
  readonly rules: readonly Buffer[];
  /** The rules and the other texts, such as code lists, that had unsaved edits at the start. */
  readonly unsaved: readonly Buffer[];
  readonly phase: string | undefined;
  readonly xsd: string | undefined;
  private readonly messageVersions = new Map<BatchVerdict, Versions>();

  constructor(
    private readonly session: Session,
    readonly job: Job,
    readonly folder: string,
    readonly main: Buffer,
  ) {
    this.versions = session.buffers.sync();
    this.rules = session.rules.files;
    this.unsaved = [...this.rules, ...session.buffers.all("text")].filter(({ unsaved }) => unsaved);
    this.phase = session.findings.phase;
    this.xsd = session.findings.xsd;
  }

  /** Whether the rules have been edited since the start. */
  get stale(): boolean {
    return this.rules.some(({ file, version }) => this.versions[file] !== version);
  }

  /** The version of a message that its verdict is about, if it was open. */
  versionOf(verdict: BatchVerdict, file: string): number | undefined {
    return this.messageVersions.get(verdict)?.[file];
  }

  async start(): Promise<void> {
    const { session, job, folder, phase } = this;
    const { buffers, changed } = session;
    try {
      const plan = await job.start(session, { rules: this.main.file, folder, ...(phase && { phase }) }, this);
      if (!plan) return this.end("cancelled");
      if ("refused" in plan) {
        this.failure = { text: plan.refused, problem: plan.problem && anchored(plan.problem, this.versions) };
        return this.end("failed");
      }
      this.total = plan.total;
      while (this.status === "running" && this.verdicts.length < plan.total) {
        this.advanced.emit();
        const versions = buffers.sync();
        const fresh = await job.advance(session);
        if (fresh.length === 0) return this.end("cancelled");
        for (const verdict of fresh) if (verdict.file in versions) this.messageVersions.set(verdict, versions);
        this.verdicts = this.verdicts.concat(fresh);
      }
      this.end("done");
    } catch (error) {
      this.failure = { text: `The run has stopped. ${reasonOf(error)}` };
      this.end("failed");
    } finally {
      changed.emit();
    }
  }

  cancel(): void {
    if (this.status !== "running") return;
    this.end("cancelled");
    void this.job.cancel(this.session);
    this.session.changed.emit();
  }

  private end(status: Run["status"]): void {
    if (this.status === "running") this.status = status;
  }
}

import type { Finding, Validation, ValidationRequest } from "../../main/authoring/protocol.js";
import type { Api } from "../../preload/api.js";
import type { XsdResult } from "../../preload/features/xsd.js";
import { anchored, type Buffers, type Versions } from "./buffers.js";
import type { Input } from "./input.js";
import type { AnchoredProblem, Rules } from "./rules.js";
import type { Signal } from "./signal.js";

export type Report = Extract<Validation, { status: "done" }> & {
  readonly versions: Versions;
  /** Set if there is an XSD. Its findings are also the last of the report's. */
  readonly xsd?: XsdResult;
};

/** Why the report is behind the texts. */
export interface Obstacle {
  readonly status: Exclude<Validation["status"], "done">;
  readonly problems: readonly AnchoredProblem[];
}

/** A run that takes longer than this many milliseconds shows its progress. */
const PATIENCE = 300;

const NONE: readonly Finding[] = [];

/** What the rules say about the message. */
export class Findings {
  /** The last run that finished. */
  report?: Report;
  obstacle?: Obstacle;
  /** From 0 to 1, while a long run lasts. */
  progress?: number;
  /** The user's choice. Without one, the schema's default phase runs. */
  chosenPhase?: string;
  /** The file of an XSD that the message is validated against as well. */
  xsd?: string;
  private latest = 0;

  constructor(
    private readonly api: Pick<Api, "validate" | "validateXsd" | "cancel">,
    private readonly buffers: Buffers,
    private readonly rules: Rules,
    private readonly input: Input,
    private readonly changed: Signal,
  ) {}

  get all(): readonly Finding[] {
    return this.report?.findings ?? NONE;
  }

  /** The chosen phase, for as long as the rules have it. */
  get phase(): string | undefined {
    const chosen = this.chosenPhase;
    return chosen === "#ALL" || this.rules.phases.some((each) => each.attribute("id") === chosen) ? chosen : undefined;
  }

  get request(): ValidationRequest | undefined {
    const { phase, xsd } = this;
    const rules = this.rules.main?.file;
    const message = this.input.filled?.file;
    return rules && message ? { rules, message, ...(phase && { phase }), ...(xsd && { xsd }) } : undefined;
  }

  reset(): void {
    this.latest++;
    this.report = this.obstacle = this.progress = undefined;
    this.changed.emit();
  }

  advance(fraction: number): void {
    if (this.progress === undefined) return;
    this.progress = fraction;
    this.changed.emit();
  }

  async refresh(): Promise<void> {
    const { request } = this;
    if (!request) return this.reset();
    const run = ++this.latest;
    const versions = this.buffers.sync();
    const slow = setTimeout(() => {
      if (run === this.latest) this.progress = 0;
      this.changed.emit();
    }, PATIENCE);
    try {
      const [result, xsd] = await Promise.all([
        this.api.validate(request),
        request.xsd === undefined ? undefined : this.api.validateXsd(request.xsd, request.message),
      ]);
      if (run === this.latest) this.accept(xsd === null ? { status: "cancelled" } : result, versions, xsd ?? undefined);
    } finally {
      clearTimeout(slow);
      if (run === this.latest) this.progress = undefined;
      this.changed.emit();
    }
  }

  /**
   * Lets the engine compile rules that are still being outlined, if there are cores to spare: a cold worker keeps two
   * busy. The answer could not be placed yet, so it is dropped.
   */
  prepare(): void {
    const { request } = this;
    if (!request || navigator.hardwareConcurrency < 4) return;
    this.buffers.sync();
    void this.api.validate(request);
  }

  cancel(): Promise<void> {
    return this.api.cancel();
  }

  private accept(result: Validation, versions: Versions, xsd: XsdResult | undefined): void {
    if (result.status === "done") {
      const findings = xsd ? [...result.findings, ...xsd.findings] : result.findings;
      this.report = { ...result, valid: result.valid && !xsd?.findings.length, findings, versions, xsd };
      this.obstacle = undefined;
    } else {
      const problems = "problems" in result ? result.problems : [];
      this.obstacle = { status: result.status, problems: problems.map((problem) => anchored(problem, versions)) };
    }
  }
}

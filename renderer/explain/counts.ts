/** How often each rule matched, and each assertion passed and failed, in the current message. */
import { html, nothing, type TemplateResult } from "lit";
import type { FileCounts } from "../../preload/features/explain.js";
import type { Findings } from "../state/findings.js";
import { counted, figure } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { type Content, icon } from "../widgets/parts.js";
import { Answer } from "./answer.js";

type Files = Record<string, FileCounts>;

const answers = new WeakMap<Findings, Answer<Files>>();

export const isAssertion = (item: Item | undefined): boolean => item?.role === "assert" || item?.role === "report";

export class Counts {
  private readonly answer: Answer<Files>;

  /** Asks for the counts of the latest findings, if nobody has. The session changes when they come. */
  constructor(private readonly session: Session) {
    const { findings, changed, host } = session;
    this.answer = answers.get(findings) ?? new Answer(() => changed.emit());
    answers.set(findings, this.answer);
    this.answer.follow(session, [], (request) => host.counts(request));
  }

  /** Another value whenever there are new counts. */
  get revision(): unknown {
    return this.answer.value;
  }

  isUnmatched(item: Item): boolean {
    return item.role === "rule" && this.matched(item) === 0;
  }

  /** Whether any of a pattern's rules ran, and matched. Nothing until that is known. */
  reach(pattern: Item): "matched" | "unmatched" | "outside" | undefined {
    const matches = this.rulesOf(pattern).map((rule) => this.matched(rule));
    if (matches.some(Boolean)) return "matched";
    if (matches.includes(0)) return "unmatched";
    return matches.includes(null) ? "outside" : undefined;
  }

  hasFired(assertion: Item): boolean {
    return (this.tried(assertion)?.[1] ?? 0) > 0;
  }

  /** For a row. A pattern speaks for its rules while they are folded away. */
  mark(item: Item, isFolded: boolean): Content {
    if (isAssertion(item)) {
      const [passed, failed, errors] = this.tried(item) ?? [0, 0, 0];
      const one = (count: number, symbol: string, tone: string): Content =>
        count > 0 ? html`<span class=${tone}>${icon(symbol)}${figure(count)}</span>` : nothing;
      if (passed + failed + errors === 0) return nothing;
      return this.tally(item, "", [
        one(passed, "check", "success"),
        one(failed, "close", "error"),
        one(errors, "warning", "error"),
      ]);
    }
    if (item.role !== "rule") {
      const { length } = isFolded ? this.rulesOf(item).filter((rule) => this.isUnmatched(rule)) : [];
      return length > 0 ? this.tally(item, "unmatched", `${figure(length)} unmatched`) : nothing;
    }
    const matched = this.matched(item);
    if (matched === undefined) return nothing;
    if (matched === 0) return this.tally(item, "unmatched", "no match");
    return this.tally(item, "", matched === null ? "not in phase" : counted(matched, "node"));
  }

  /** Empty if there is nothing to say. */
  sentence(item: Item): string {
    if (!this.answer.value) return "";
    if (isAssertion(item)) {
      const [passed, failed, errors] = this.tried(item) ?? [0, 0, 0];
      if (passed + failed + errors === 0) return "Not tried on any node";
      const verb = item.role === "report" ? "reported" : "failed";
      return `Passed ${figure(passed)}, ${verb} ${figure(failed)}${errors > 0 ? `, ${counted(errors, "error")}` : ""}`;
    }
    if (item.role !== "rule") {
      const matches = this.rulesOf(item).map((rule) => this.matched(rule));
      const ran = matches.filter((matched) => typeof matched === "number");
      if (ran.length > 0) return `${figure(ran.filter(Boolean).length)} of ${counted(ran.length, "rule")} matched`;
      return matches.includes(null) ? "Outside the phase" : "";
    }
    const matched = this.matched(item);
    if (matched === undefined) return "";
    if (matched === null) return "Outside the phase";
    return matched === 0 ? "Matched nothing in this message" : `Matched ${counted(matched, "node")}`;
  }

  private tally(item: Item, style: string, content: unknown): TemplateResult {
    const label = this.sentence(item);
    return html`<span class="tally ${style}" role="img" aria-label=${label} title=${label}>${content}</span>`;
  }

  private rulesOf(item: Item): readonly Item[] {
    return item.role === "pattern" || item.role === "group" ? this.session.rules.tree.members(item, "rule") : [];
  }

  private matched(item: Item): number | null | undefined {
    return this.answer.value?.[item.file]?.rules[this.offsetOf(item)];
  }

  private tried(item: Item): FileCounts["assertions"][number] | undefined {
    return this.answer.value?.[item.file]?.assertions[this.offsetOf(item)];
  }

  private offsetOf(item: Item): number {
    const version = this.answer.versions[item.file] ?? 0;
    return version === item.version ? item.from : (this.session.buffers.exactly(item, version) ?? -1);
  }
}

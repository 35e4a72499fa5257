import type { ValidationRequest } from "../../main/authoring/protocol.js";
import type { Versions } from "../state/buffers.js";
import type { Session } from "../state/session.js";

let waiting = 0;

/** Whether the engine is at work on a question, which would hold up the next validation. */
export const isAsking = (): boolean => waiting > 0;

export async function ask<T>(question: Promise<T>): Promise<T> {
  waiting++;
  try {
    return await question;
  } finally {
    waiting--;
  }
}

/** What the engine says about the latest findings. The last answer stays until the next has come, so nothing flickers. */
export class Answer<T> {
  /** `null` if there was none to be had. */
  value?: T | null;
  /** Of the texts that the value's places are in. */
  versions: Versions = {};
  private asked: readonly unknown[] = [];

  constructor(private readonly arrived: () => void) {}

  forget(): void {
    this.value = undefined;
    this.asked = [];
  }

  /** Asks, unless the findings and the `subject` are those of the last time, or new findings are on their way. */
  follow(
    session: Session,
    subject: readonly unknown[],
    question: (request: ValidationRequest) => Promise<T | null>,
  ): void {
    const { findings, rules, input } = session;
    const { report, request, obstacle } = findings;
    if (!report || !request) return this.forget();
    const asked = [report, ...subject];
    if (obstacle || asked.every((key, at) => key === this.asked[at])) return;
    const isBehind = [...rules.files, input.message].some(
      (buffer) => buffer && buffer.version !== (report.versions[buffer.file] ?? buffer.version),
    );
    if (isBehind) return;
    this.asked = asked;
    void this.receive(asked, report.versions, ask(question(request)));
  }

  private async receive(asked: readonly unknown[], versions: Versions, answer: Promise<T | null>): Promise<void> {
    const value = await answer;
    if (asked !== this.asked) return;
    this.value = value ?? this.value ?? null;
    if (value !== null) this.versions = versions;
    this.arrived();
  }
}

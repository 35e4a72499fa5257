/** What a run of tests gives: plain JSON values, for the terminal, the reports and the window alike. */
import type { Place, Problem } from "../engine/problem.js";
import type { Finding } from "../engine/schematron/finding.js";

export type TestStatus = "passed" | "failed" | "skipped";

export interface Judgement {
  readonly status: TestStatus;
  /** In words, to stand side by side: `BR-01 fails once`, and `BR-01 passed on 3 nodes`. A skip's reason is its `actual`. */
  readonly expected: string;
  readonly actual: string;
  readonly warning?: string;
  /** The start tag of the assertion, rule or pattern that it is about. */
  readonly about?: Place;
}

export interface TestMessage {
  /** Its own file, or else the file of the tests that holds it or builds it. */
  readonly file: string;
  readonly text: string;
  readonly isOwnFile: boolean;
  /** XML that may have any content at the top. */
  readonly isFragment?: boolean;
}

export interface TestResult {
  readonly description: string;
  readonly headings: readonly string[];
  readonly place: Place;
  readonly clause?: string;
  /** Failed if any judgement failed; else skipped if any was skipped. */
  readonly status: TestStatus;
  readonly judgements: readonly Judgement[];
  /** It failed because it could not be run, and the problems of its suite say why. */
  readonly isRefused?: true;
  readonly milliseconds: number;
  /** What it takes to see the run again. The findings are given only if it did not pass, or expects nothing yet. */
  readonly run?: {
    readonly rules: string;
    readonly phase?: string;
    readonly message: TestMessage;
    readonly findings?: readonly Finding[];
  };
}

export interface SuiteResult {
  readonly file: string;
  readonly format: string;
  /** Why the file, or its rules, could not be used. */
  readonly problems: readonly Problem[];
  readonly results: readonly TestResult[];
  /** How many cases the filter left out, if any. */
  readonly leftOut?: number;
}

/** How often the tests reached an assertion. It fails when it makes a finding, whether it is an assert or a report. */
export interface AssertionCoverage {
  readonly id: string | null;
  readonly text: string;
  readonly place: Place;
  readonly passed: number;
  readonly failed: number;
}

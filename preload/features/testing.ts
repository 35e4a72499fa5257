import type { ValidationRequest } from "../../main/authoring/protocol.js";
import type { AssertionCoverage, SuiteResult } from "../../main/testing/results.js";

export interface TestsRequest {
  /** The rules in front. They serve the tests that have none of their own. */
  readonly rules: string;
  /** A file of tests, or a folder of them. By default, the files that stand beside the rules under the same name. */
  readonly path?: string;
  /** The file of an XSD that the messages for those rules must be valid against. */
  readonly xsd?: string;
}

export interface TestsTurn {
  readonly suites: readonly SuiteResult[];
  /** How many files this turn has dealt with. Those of a folder that hold no tests give no suite. */
  readonly done: number;
  /** Only in the last turn: every file that the results depend on. */
  readonly read?: readonly string[];
  /** Only in the last turn. */
  readonly coverage?: readonly AssertionCoverage[];
  /** The rules in front do not compile, which ends the run. */
  readonly isBlocked?: true;
}

/** A page has one run of tests at a time. It sees the unsaved texts. `null` means that a call was cancelled. */
export interface TestingApi {
  /** Counts the files to run, of which there are none if the path does not exist. It ends the run before it. */
  startTests(request: TestsRequest): Promise<{ readonly total: number } | { readonly refused: string } | null>;
  /** Runs tests for a moment. */
  continueTests(): Promise<TestsTurn | null>;
  cancelTests(): Promise<void>;
  /** True once a file that the run has read is different on the disk; false if another run starts first. */
  testsChange(): Promise<boolean>;
  /** The text that the file `tests` would have with cases for the message and its findings. Nothing is written. */
  keepAsTest(
    request: ValidationRequest,
    tests: string,
  ): Promise<{ readonly text: string } | { readonly refused: string } | null>;
}

export const TESTING_METHODS = [
  "startTests",
  "continueTests",
  "cancelTests",
  "testsChange",
  "keepAsTest",
] as const satisfies readonly (keyof TestingApi)[];

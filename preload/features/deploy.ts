import type { Problem } from "../../main/engine/problem.js";

/** What deploying the saved rules would do. */
export interface DeployPlan {
  /** The rules come first. A name is relative to the version's folder, with forward slashes. */
  readonly files: readonly { readonly name: string; readonly size: number }[];
  /** An error stops the deployment. */
  readonly problems: readonly Problem[];
  /** Absent if the rules' errors kept the tests from running. */
  readonly tests?: { readonly passed: number; readonly failed: number; readonly skipped: number };
}

export interface DeployTarget {
  readonly folder: string;
  readonly app: string;
  readonly version: string;
}

/** How a target stands on the disk. */
export interface DeployProspect {
  /** The version that would follow the app's newest. */
  readonly next: string;
  readonly newest?: string;
  /** The app has a newer version than the target's. */
  readonly isBehind?: boolean;
  readonly isNewFolder?: boolean;
  readonly fault?: { readonly field: keyof DeployTarget; readonly text: string };
}

export interface Deployment {
  readonly folder: string;
  /** Paths under the service's context root: of this version, and of whichever is the newest. */
  readonly route: string;
  readonly newestRoute: string;
}

/** A page has one plan at a time. It sees only what is on the disk. */
export interface DeployApi {
  /** Checks the rules, runs their tests and gathers their files. `null` means that it was cancelled. */
  planDeploy(rules: string): Promise<DeployPlan | null>;
  /** Drops the plan, and stops the work on it. */
  cancelDeploy(): Promise<void>;
  /** A blank version stands for the next. */
  deployProspect(target: DeployTarget): Promise<DeployProspect>;
  /** Deploys the very bytes that the plan has tested. */
  deploy(target: DeployTarget): Promise<Deployment | { readonly refused: string }>;
}

export const DEPLOY_METHODS = [
  "planDeploy",
  "cancelDeploy",
  "deployProspect",
  "deploy",
] as const satisfies readonly (keyof DeployApi)[];

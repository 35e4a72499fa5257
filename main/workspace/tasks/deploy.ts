/** The worker's side of deploying: all that runs the user's rules. It reads the disk, and never a draft. */
import type { Problem } from "../../engine/problem.js";
import { type Bundle, bundleOf, errorsInFolder } from "../deploy/bundle.js";
import type { Workbench } from "./workbench.js";

export interface DeployTasks {
  bundleRules(rules: string): Bundle;
  checkDeployed(folder: string, name: string, rules: string): Problem[];
}

export function deployTasks({ monitor }: Workbench): DeployTasks {
  const tick = (): void => monitor.start();
  return {
    bundleRules: (rules) => bundleOf(rules, tick),
    checkDeployed: (folder, name, rules) => errorsInFolder(folder, name, rules, tick),
  };
}

import { basename } from "node:path";
import { z } from "zod";
import type { DeployApi } from "../../../preload/features/deploy.js";
import type { Bundle } from "../deploy/bundle.js";
import { publish } from "../deploy/publish.js";
import { prospectOf } from "../deploy/target.js";
import { path, text } from "../shapes.js";
import type { Feature, Services } from "./feature.js";

function create({ engine }: Services): DeployApi {
  /** It gets its files only if nothing stops the deployment. */
  let planned: { readonly rules: string; files?: Bundle["files"] } | undefined;

  function cancel(): void {
    planned = undefined;
    engine.stop("background", "bundleRules");
    engine.stop("background", "checkDeployed");
  }

  return {
    async planDeploy(rules) {
      cancel();
      const current: typeof planned = (planned = { rules });
      const bundle = await engine.run("background", "bundleRules", rules);
      if (!bundle) return null;
      if (bundle.problems.every(({ severity }) => severity !== "error")) current.files = bundle.files;
      return { ...bundle, files: [...bundle.files].map(([name, bytes]) => ({ name, size: bytes.length })) };
    },
    cancelDeploy: async () => cancel(),
    deployProspect: prospectOf,
    async deploy(target) {
      if (!planned?.files) return { refused: "The rules have not passed their checks and tests." };
      const { rules, files } = planned;
      const [name] = files.keys();
      return publish(files, target, async (folder) => {
        const errors = planned && (await engine.run("background", "checkDeployed", folder, name, rules));
        if (!errors) throw new Error("It was cancelled.");
        const first = errors.at(0);
        if (first) throw new Error(`The copy does not work. ${basename(first.file)}:${first.line}: ${first.text}`);
      });
    },
  };
}

const target = z.tuple([z.object({ folder: text, app: text, version: text })]);

export const deploy: Feature<DeployApi> = {
  shapes: { planDeploy: z.tuple([path]), cancelDeploy: z.tuple([]), deployProspect: target, deploy: target },
  create,
};

// `npm start -- ARGUMENTS` is `rulewright edit ARGUMENTS`, after installing and building.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installAndBuild } from "./install.js";
import { root } from "./run.js";

installAndBuild();
// npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? ".");
const cli = join(root, "dist/cli.js");
process.argv.splice(1, 1, cli, "edit");
await import(pathToFileURL(cli).href);

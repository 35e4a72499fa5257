import { type Command, InvalidArgumentError, Option } from "commander";
import { LIMITS, type LimitName, variableOf } from "../engine/limits.js";
import { LIMIT_NAMES, adoptLimits, faultInLimit } from "../library/limits.js";

const HELP: Readonly<Record<LimitName, string>> = {
  fileSize: "refuse a larger file",
  depth: "refuse deeper nesting",
  entityExpansion: "refuse a file whose entities expand to more",
  time: "stop the rules after this long on one message",
};

/** Gives a command a flag for each limit. A flag sets the limit's variable, which workers and the editor inherit. */
export function addLimitOptions(command: Command): void {
  for (const limit of LIMIT_NAMES) {
    const { name, unit, usual } = LIMITS[limit];
    if (limit === "time" && command.name() === "import") continue;
    const help = usual === Infinity ? HELP[limit] : `${HELP[limit]} (default: ${usual})`;
    const option = new Option(`--${name} <${unit}>`, help).helpGroup("Limits:").argParser((text) => {
      const fault = faultInLimit(limit, text);
      if (fault) throw new InvalidArgumentError(fault);
      return (process.env[variableOf(limit)] = text);
    });
    command.addOption(option);
  }
  command.hook("preAction", () => adoptLimits());
}

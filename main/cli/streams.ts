import { reasonFor } from "../workspace/disk.js";
import { Status } from "./terminal.js";

/** What a shell reports for a program that a closed pipe has ended. */
const CUT_SHORT = 141;

/**
 * A reader that has had enough, such as `head`, is not a fault, so the command ends without a word. If it has no verdict
 * yet, its status must not pass for a clean one. Without a standard error it carries on.
 */
export function guardStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(process.exitCode ?? CUT_SHORT);
    process.stderr.write(`rulewright: error: Cannot write the output. ${reasonFor(error)}\n`);
    process.exit(Status.Trouble);
  });
}

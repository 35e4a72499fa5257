/** The desktop app's command line, as the launcher writes it and the app reads it. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Launch } from "../workspace/desk.js";

const MESSAGE = "--message=";
/** Asks the app to print `READY` once its page has started. */
export const REPORT_READY = "--report-ready";
export const READY = "rulewright: ready";

export const argumentsFor = ({ paths, messages }: Launch): string[] => [
  ...paths,
  ...messages.map((message) => MESSAGE + message),
];

/** A Linux desktop passes the files to open as URLs. One on another host stays as it is, and is reported as missing. */
function pathOf(argument: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return resolve(argument);
  }
}

/** Under `electron APP`, which is `process.defaultApp`, the first path is the app's own. Chromium adds switches. */
export function launchFrom(argv: readonly string[], defaultApp: boolean): Launch {
  const paths = argv.filter((argument) => !argument.startsWith("-")).slice(defaultApp ? 2 : 1);
  const messages = argv.filter((argument) => argument.startsWith(MESSAGE));
  return {
    paths: paths.map(pathOf),
    messages: messages.map((message) => resolve(message.slice(MESSAGE.length))),
  };
}

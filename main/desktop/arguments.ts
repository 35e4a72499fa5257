/** The desktop app's command line, as the launcher writes it and the app reads it. */
import { resolve } from "node:path";
import type { Launch } from "../workspace/desk.js";

const MESSAGE = "--message=";
/** Asks the app to print `READY` once its page has started. */
export const REPORT_READY = "--report-ready";
export const READY = "rulewright: ready";

export const argumentsFor = ({ paths, messages }: Launch): string[] => [
  ...paths,
  ...messages.map((message) => MESSAGE + message),
];

/** Under `electron APP`, which is `process.defaultApp`, the first path is the app's own. Chromium adds switches. */
export function launchFrom(argv: readonly string[], defaultApp: boolean): Launch {
  const paths = argv.filter((argument) => !argument.startsWith("-")).slice(defaultApp ? 2 : 1);
  const messages = argv.filter((argument) => argument.startsWith(MESSAGE));
  return {
    paths: paths.map((path) => resolve(path)),
    messages: messages.map((message) => resolve(message.slice(MESSAGE.length))),
  };
}

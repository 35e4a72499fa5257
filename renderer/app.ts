import { html, render } from "lit";
import type { Host } from "../preload/api.js";
import { FEATURES } from "./features.js";
import { promptsFor } from "./shell/file-dialog.js";
import "./shell/window.js";
import { handleDrops, handleHostEvents, handleKeys, mirrorState, reportFailures } from "./shell/wiring.js";
import { reasonOf } from "./state/saving.js";
import { Session } from "./state/session.js";
import { emptyState, severityIcon } from "./widgets/parts.js";

declare global {
  interface Window {
    readonly rulewright: Host;
  }
}

async function start(host: Host): Promise<void> {
  const startup = await host.start();
  const session = new Session(host, startup, promptsFor(host, startup.native));
  reportFailures(session);
  mirrorState(host, session);
  handleKeys(session);
  handleDrops(host, session);
  handleHostEvents(host, session);
  for (const feature of FEATURES) feature.start?.(session);
  render(html`<rw-window class="fill" .session=${session}></rw-window>`, document.body);
  void session.opening.start();
}

start(window.rulewright).catch((error: unknown) => {
  render(emptyState(severityIcon("error"), "Rulewright could not start", reasonOf(error)), document.body);
});

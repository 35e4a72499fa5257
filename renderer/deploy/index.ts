import { html } from "lit";
import type { Feature } from "../shell/feature.js";
import { isUntitled } from "../state/names.js";
import type { Session } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import "./deploy-form.js";

/** Only the disk is deployed. Any open file may be a look-up file or hold tests, so all that have a place are saved. */
async function saveFirst(session: Session): Promise<boolean> {
  await session.gestures.finished();
  const unsaved = session.buffers
    .all()
    .filter((buffer) => (isUntitled(buffer.file) ? buffer === session.rules.main : buffer.unsaved));
  if (unsaved.length === 0) return true;
  const answer = await session.prompts.ask({
    title: "Save before deploying?",
    text: `Only what is saved can be deployed, and there are changes to ${unsaved.map(({ name }) => name).join(", ")}.`,
    answers: ["Save and Continue"],
  });
  return answer !== undefined && session.saving.save(unsaved);
}

async function start(session: Session): Promise<void> {
  const main = (await saveFirst(session)) && session.rules.main;
  if (!main) return;
  await showDialog(
    `Deploy ${main.name}`,
    (finish) => html`<rw-deploy .session=${session} .rules=${main.file} .finish=${finish}></rw-deploy>`,
  );
  await session.host.cancelDeploy();
}

export const deploy: Feature = {
  commands: (session) => ({
    Run: [{ id: "deploy", label: "Deploy…", enabled: session.rules.main !== undefined, run: () => start(session) }],
  }),
};

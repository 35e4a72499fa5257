import type { Finding } from "../../main/authoring/protocol.js";
import type { Feature } from "../shell/feature.js";
import { anchored } from "../state/buffers.js";
import type { Session } from "../state/session.js";
import { previewFix } from "./preview.js";
import { requestFor } from "./request.js";

/** The findings on the selected line of the message. That of the selected assertion comes first. */
function findingsAtCursor({ findings, selected, buffers, input }: Session): Finding[] {
  const offset = selected.message ? buffers.near(selected.message.at) : null;
  const { message } = input;
  if (offset === null || !message) return [];
  const line = message.doc.lineAt(Math.min(offset, message.doc.length));
  const versions = findings.report?.versions ?? {};
  const assertion = selected.rules?.at;
  const isSelected = ({ source }: Finding): boolean =>
    source.file === assertion?.file && source.from === assertion.from;
  return findings.all
    .filter(({ node }) => {
      const span = node.file === message.file && buffers.spanOf(anchored(node, versions));
      return span && span.from <= line.to && span.to >= line.from;
    })
    .sort((a, b) => Number(isSelected(b)) - Number(isSelected(a)));
}

async function fixAtCursor(session: Session): Promise<void> {
  await session.findings.refresh();
  for (const finding of findingsAtCursor(session)) {
    const request = requestFor(session, finding);
    const offers = request ? await session.host.quickFixes(request) : [];
    if (offers.length > 0) return previewFix(session, finding, offers);
  }
  session.notices.show("info", "No finding on the selected line of the message has a quick fix.");
}

export const fixes: Feature = {
  commands: (session) => ({
    Edit: [
      {
        id: "quick-fix",
        label: "Quick Fix…",
        // In the list of problems, the same key mends the rules.
        key: document.activeElement?.closest("rw-problem-list") ? undefined : "Mod-.",
        enabled: session.findings.all.length > 0,
        run: () => fixAtCursor(session),
      },
    ],
  }),
};

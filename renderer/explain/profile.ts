import { html, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import type { Place } from "../../main/authoring/protocol.js";
import type { Profile } from "../../main/engine/schematron/explain/profile.js";
import { anchored } from "../state/buffers.js";
import { nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import { type Action, textButton, xpath } from "../widgets/parts.js";
import { ask } from "./answer.js";

const time = (milliseconds: number): string =>
  `${milliseconds.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 })} ms`;

function table({ rules }: Profile, choose: (rule: Place) => void): TemplateResult {
  if (rules.length === 0) return html`<p>No rule had anything to do in this message.</p>`;
  const most = rules[0].matching + rules[0].testing;
  const rows = rules.map(
    ({ id, pattern, context, source, matched, matching, testing }) =>
      html`<tr>
        <td>
          <button type="button" class="line" title=${context} @click=${() => choose(source)}>${xpath(context)}</button>
          <div class="line quiet">
            ${[id, pattern, `${nameOf(source.file)}:${source.line}`].filter(Boolean).join(" · ")}
          </div>
        </td>
        <td>${matched.toLocaleString("en")}</td>
        <td>${time(matching)}</td>
        <td>
          ${time(matching + testing)}<span
            class="bar"
            .style=${`--share: ${most && (matching + testing) / most}`}
          ></span>
        </td>
      </tr>`,
  );
  return html`<div class="enlarged">
    <table aria-label="Slowest rules">
      <thead>
        <tr>
          ${["Slowest rules", "Nodes", "Matching", "Total"].map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}

function draw(profile: Profile | null, choose: (rule: Place) => void): TemplateResult {
  if (!profile) return html`<p>The rules could not be run on this message. The Messages panel says why.</p>`;
  const { load, compile, parse, run } = profile;
  const stages = { "Load rules": load, Compile: compile, "Parse message": parse, Run: run };
  return html`<dl>
      ${Object.entries(stages).map(
        ([name, milliseconds]) =>
          html`<div>
            <dt>${name}</dt>
            <dd>${time(milliseconds)}</dd>
          </div>`,
      )}
    </dl>
    ${table(profile, choose)}`;
}

async function showProfile(session: Session): Promise<void> {
  const { findings, buffers, host } = session;
  const { request } = findings;
  if (!request) return;
  const versions = buffers.sync();
  const profile = ask(host.profile(request));
  const rule = await showDialog<Place>("Profile", (finish) => {
    const content = profile.then((value) => draw(value, finish));
    return html`<div class="profile">${until(content, html`<p class="quiet">Measuring…</p>`)}</div>
      <footer>${textButton({ label: "Close", run: () => finish() })}</footer>`;
  });
  if (!rule) return;
  session.reveal(anchored(rule, versions));
}

export const profileAction = (session: Session): Action => ({
  label: "Profile Rules",
  icon: "dashboard",
  enabled: session.findings.request !== undefined,
  run: () => showProfile(session),
});

import { nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import type { RulesLink } from "../../preload/features/batch.js";
import type { Buffer } from "../state/buffers.js";
import { nameOf } from "../state/names.js";
import { memo } from "../state/signal.js";
import { type Action, banner, clipped, type Content } from "../widgets/parts.js";
import { View } from "../widgets/view.js";

/** No prolog is longer than this. */
const PROLOG_LENGTH = 32_768;

const OBSTACLES = {
  remote: "Rulewright never fetches rules. Download them, and open the copy.",
  missing: "There is no such file.",
  unplaced: "Save the message, so that this path has a place to start from.",
};

/** The links that the user has turned down, for each message. */
const dismissed = new WeakMap<Buffer, readonly string[]>();

const keyOf = ({ href, phase = "" }: RulesLink): string => `${phase} ${href}`;

/** Offers the rules that the message names in `xml-model` instructions, unless one of them is in use. */
@customElement("rw-model-offer")
export class ModelOffer extends View {
  @state() private named?: { readonly message: Buffer; readonly links: readonly RulesLink[] };
  private asked = 0;

  private readonly follow = memo((message: Buffer | undefined, file: string | undefined, _version?: number) => {
    const start = message?.doc.sliceString(0, PROLOG_LENGTH) ?? "";
    const question = ++this.asked;
    if (!message || !file || !start.includes("<?xml-model")) this.named = undefined;
    else {
      void this.session.host.linkedRules(file, start).then((links) => {
        if (question === this.asked) this.named = { message, links };
      });
    }
  });

  protected override willUpdate(): void {
    const { message } = this.session.input;
    this.follow(message, message?.file, message?.version);
  }

  protected override render(): Content {
    const { named, session } = this;
    if (!named || named.message !== session.input.message || session.rules.tree.main === "") return nothing;
    const { message, links } = named;
    if (links.some((link) => this.isInUse(link))) return nothing;
    const open = links.filter((link) => !dismissed.get(message)?.includes(keyOf(link)));
    // One at a time, so that the message keeps its room.
    const link = open.find(({ status }) => status === "found") ?? open.at(0);
    return link ? this.offer(link, message) : nothing;
  }

  private isInUse({ file, phase }: RulesLink): boolean {
    const { rules, findings } = this.session;
    const running = findings.phase ?? rules.tree.root?.attribute("defaultPhase") ?? "#ALL";
    return file !== undefined && file === rules.main?.file && (phase === undefined || phase === running);
  }

  private offer(link: RulesLink, message: Buffer): TemplateResult {
    const { rules } = this.session;
    const { status, href, file = "", phase } = link;
    const dismiss: Action = {
      label: "Dismiss",
      run: () => {
        dismissed.set(message, [...(dismissed.get(message) ?? []), keyOf(link)]);
        this.requestUpdate();
      },
    };
    const warn = (text: string): TemplateResult => banner("warning", text, dismiss);
    if (status !== "found") return warn(`This message names the rules ${clipped(href)}. ${OBSTACLES[status]}`);
    const use = (label: string): Action => ({ label, run: () => this.use(file, phase, message) });
    if (file !== rules.main?.file) {
      const text = `This message names the rules ${nameOf(file)}${phase ? `, phase ${phase}` : ""}.`;
      return banner("info", text, use("Use Rules"), dismiss);
    }
    return phase === "#ALL" || rules.phases.some((each) => each.attribute("id") === phase)
      ? banner("info", `This message names the phase ${phase}.`, use("Use Phase"), dismiss)
      : warn(`This message names the phase ${phase}, which ${nameOf(file)} does not have.`);
  }

  private async use(file: string, phase: string | undefined, message: Buffer): Promise<void> {
    const { session } = this;
    if (!(await session.opening.open([file], "rules"))) return;
    if (phase !== undefined) session.findings.chosenPhase = phase;
    if (session.input.message !== message) await session.opening.open([message.file], "message");
    await session.refresh();
  }
}

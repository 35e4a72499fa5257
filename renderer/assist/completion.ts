import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Suggestion } from "../../main/authoring/assist/protocol.js";
import type { Session } from "../state/session.js";
import { helpCard } from "./help.js";
import type { Asker } from "./requests.js";

/** What opens the list unasked: a name, or a sign after which one must come. */
const IN_EXPRESSION = /[\p{L}_$@/:[]$|[\p{L}_][\p{L}\p{N}_.-]*$/u;
const IN_MARKUP = /<$|=["']$|<[\w:-]+ $|["'] $/;
const NAME = /^(?:[\p{L}_][\p{L}\p{N}_.-]*)?$/u;

function completionOf({
  label,
  kind,
  detail,
  help,
  insert = label,
  back = 0,
  continues,
  rank,
}: Suggestion): Completion {
  return {
    label,
    detail,
    type: kind,
    boost: rank,
    info: help && (() => helpCard(help)),
    apply(view, completion, from, to) {
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from + insert.length - back },
        annotations: pickedCompletion.of(completion),
        userEvent: "input.complete",
        scrollIntoView: true,
      });
      if (continues) startCompletion(view);
    },
  };
}

/** The engine works the list out in a worker. While the same name is being typed, it is only filtered here. */
export function completion({ host }: Session, ask: Asker, isMarkup: boolean): Extension {
  async function suggest(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    const before = state.sliceDoc(Math.max(0, pos - 100), pos);
    const asked = (explicit || IN_EXPRESSION.test(before) || (isMarkup && IN_MARKUP.test(before))) && ask(pos);
    const answer = asked && (await host.complete(asked.request));
    if (!answer) return null;
    const from = answer.from + asked.shift;
    const word = state.sliceDoc(from, pos);
    // Unasked, nothing is offered in running text, nor operators before a letter has been typed.
    const isIdle =
      word === "" && answer.options.every(({ kind, insert }) => kind === "keyword" || insert?.startsWith("<"));
    if (isIdle && !explicit) return null;
    const stem = /^[$@]?(?:.*:)?/.exec(word)?.[0] ?? "";
    const validFor = (text: string): boolean => text.startsWith(stem) && NAME.test(text.slice(stem.length));
    return { from, options: answer.options.map(completionOf), validFor };
  }
  return [
    autocompletion({ override: [suggest], maxRenderedOptions: 50 }),
    Prec.highest(keymap.of([{ key: "Tab", run: acceptCompletion }])),
  ];
}

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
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

function isInvited({ state, pos }: CompletionContext, isMarkup: boolean): boolean {
  const before = state.sliceDoc(Math.max(0, pos - 100), pos);
  if (!isMarkup) return IN_EXPRESSION.test(before);
  const isProse = /^(?:Text|Comment)$/.test(syntaxTree(state).resolveInner(pos, -1).name);
  return !isProse && (IN_EXPRESSION.test(before) || IN_MARKUP.test(before));
}

/** Whether a word is whole and can go no further, so that the list would only cover something. */
function isFinished(word: string, options: readonly Suggestion[]): boolean {
  const longer = options.filter(({ label }) => label.startsWith(word));
  return longer.length > 0 && longer.every(({ label, insert = label }) => insert.trimEnd() === word);
}

/** The engine works the list out in a worker. While the same name is being typed, it is only filtered here. */
export function completion({ host }: Session, ask: Asker, isMarkup: boolean): Extension {
  async function suggest(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    const asked = (explicit || isInvited(context, isMarkup)) && ask(pos);
    const answer = asked && (await host.complete(asked.request));
    if (!answer) return null;
    const from = answer.from + asked.shift;
    const word = state.sliceDoc(from, pos);
    // Unasked, nothing is offered in running text, nor operators before a letter has been typed.
    const isIdle =
      word === "" && answer.options.every(({ kind, insert }) => kind === "keyword" || insert?.startsWith("<"));
    if (!explicit && (isIdle || isFinished(word, answer.options))) return null;
    const stem = /^[$@]?(?:.*:)?/.exec(word)?.[0] ?? "";
    const validFor = (text: string): boolean =>
      text.startsWith(stem) && NAME.test(text.slice(stem.length)) && !isFinished(text, answer.options);
    return { from, options: answer.options.map(completionOf), validFor };
  }
  return [
    autocompletion({ override: [suggest], maxRenderedOptions: 50 }),
    Prec.highest(keymap.of([{ key: "Tab", run: acceptCompletion }])),
  ];
}

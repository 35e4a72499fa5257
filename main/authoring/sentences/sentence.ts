/** A whole sentence: its definitions, its condition and its actions. */
import { action } from "./actions.js";
import { condition, isCondition, wholeCondition } from "./conditions.js";
import { governed, items } from "./items.js";
import { type Named, type Notes, type Parse, type Parser, type Quantifier, Scope, fault, parsed } from "./parser.js";
import type { Action, Definition, Expression, Sentence } from "./syntax.js";
import { ANYTHING } from "./types.js";
import { expression } from "./values.js";

type Parts = Omit<Sentence, "text" | "mentions">;

interface Preamble {
  readonly definitions: readonly Definition[];
  readonly scope: Scope;
}

const forEach = ({ from, to, named, among }: Omit<Quantifier, "kind">): Definition => ({
  kind: "for-each",
  from,
  to,
  variable: named.variable,
  value: among,
});

const stray = (p: Parser, quantifiers: readonly Quantifier[]): Partial<Notes>[] =>
  quantifiers.map((it) =>
    fault(
      it,
      "many-values",
      `${p.quote(it)} cannot stand here. Start the sentence with "${p.say("forEach")}", and name the item here.`,
    ),
  );

function loops(p: Parser, before: Parse<Preamble>): Parse<Preamble>[] {
  const { definitions, scope } = before.value;
  return p.phrase(before.end, "forEach", p.lexicon.hasLists).flatMap((start) =>
    items(p, start, scope).flatMap((all) => {
      const outer = all.quantifiers.filter(({ kind }) => kind === "each");
      const value = {
        definitions: [...definitions, ...outer.map(forEach), forEach({ ...p.span(before.end, all.end), ...all.value })],
        scope: scope.after(all).with(all.value.named),
      };
      const others = stray(
        p,
        all.quantifiers.filter(({ kind }) => kind !== "each"),
      );
      const ends = [...p.sign(all.end, ","), ...p.sign(all.end, ":", false), all.end];
      return ends.map((end) => parsed(value, end, before, { ...all, quantifiers: [] }, ...others));
    }),
  );
}

function definition(p: Parser, before: Parse<Preamble>): Parse<Preamble>[] {
  const { definitions, scope } = before.value;
  return p.phrase(before.end, "define").flatMap((nameAt) => {
    const token = p.tokens[nameAt];
    if (token?.kind !== "name" || !token.value) {
      p.expect(nameAt, {
        at: nameAt,
        want: { noun: "a name in single quotes", accepts: () => false },
        options: () => [],
      });
      return [];
    }
    const isTaken = definitions.some(({ variable }) => p.lexicon.keyOf(variable.name) === p.lexicon.keyOf(token.value));
    const taken = isTaken
      ? fault(token, "duplicate-name", `${p.quote(token)} is already defined. Give this one another name.`)
      : {};
    const defined = (kind: Definition["kind"], parse: Parse): Parse<Preamble>[] => {
      const { value } = parse;
      const variable = { name: token.value, type: kind === "define" ? value.type : { ...value.type, isMany: false } };
      const named: Named = { variable, names: [{ words: token.value }], source: value, isItem: kind === "for-each" };
      const next = {
        definitions: [...definitions, { kind, ...p.span(before.end, parse.end), variable, value }],
        scope: scope.with(named),
      };
      const ends = [...p.sign(parse.end, ";"), ...(p.purpose === "read" ? [parse.end] : [])];
      return ends.map((end) =>
        parsed(next, end, before, taken, { ...parse, quantifiers: [] }, ...stray(p, parse.quantifiers)),
      );
    };
    return p
      .phrase(nameAt + 1, "defineAs")
      .flatMap((start) => [
        ...p
          .best([...expression(p, start, scope, ANYTHING), ...condition(p, start, scope)])
          .flatMap((parse) => defined("define", parse)),
        ...p
          .phrase(start, "one", false)
          .flatMap((next) =>
            items(p, next, scope, ANYTHING, token.value).flatMap((all) =>
              defined("for-each", { ...all, value: all.value.among }),
            ),
          ),
      ]);
  });
}

function preambles(p: Parser): Parse<Preamble>[] {
  const start: Parse<Preamble> = parsed({ definitions: [], scope: new Scope() }, 0);
  return p.chain([start], (before) => [
    ...loops(p, before),
    ...p
      .phrase(before.end, "definitions", !before.value.definitions.some(({ kind }) => kind === "define"))
      .flatMap((end) => p.chain(definition(p, { ...before, end }), (earlier) => definition(p, earlier))),
  ]);
}

type Actions = Parse<readonly Parse<Action>[]>;

function actions(p: Parser, at: number, scope: Scope): Actions[] {
  const next = (start: number, before: Actions): Actions[] =>
    [...p.sign(start, "-", false), start].flatMap((from) =>
      action(p, from, scope).map((one) => parsed([...before.value, one], one.end, before, { ...one, quantifiers: [] })),
    );
  const lists = p.chain(next(at, parsed([], at)), (before) =>
    [...p.sign(before.end, ";"), ...p.phrase(before.end, "and", false)].flatMap((start) => next(start, before)),
  );
  return lists.flatMap((list) =>
    [...[";", "."].flatMap((sign) => p.sign(list.end, sign, false)), list.end].map((end) => ({ ...list, end })),
  );
}

/** A lone action with `each` is repeated for every item. Among others, only a constraint can have one. */
function assembled(
  p: Parser,
  before: Parse<Preamble>,
  test: Expression | undefined,
  then: Actions,
  otherwise?: Actions,
): Parse<Parts> {
  const all = [...then.value, ...(otherwise?.value ?? [])];
  const repeats =
    all.length === 1 && all[0].quantifiers.every(({ kind }) => kind === "each") ? all[0].quantifiers : undefined;
  const isWhole = ({ value }: Parse<Action>): boolean => value.kind === "require" && !value.message;
  const settled = ({ value, quantifiers }: Parse<Action>): Action =>
    !repeats && value.kind === "require" ? { ...value, condition: governed(value.condition, quantifiers) } : value;
  const parts: Parts = {
    definitions: [...before.value.definitions, ...(repeats ?? []).map(forEach)],
    ...(test && { condition: test }),
    actions: then.value.map(settled),
    otherwise: otherwise?.value.map(settled) ?? [],
  };
  const strays = repeats
    ? []
    : stray(
        p,
        all.flatMap((one) => (isWhole(one) ? [] : one.quantifiers)),
      );
  return parsed(parts, (otherwise ?? then).end, before, then, otherwise ?? {}, ...strays);
}

function consequences(p: Parser, before: Parse<Preamble>, test?: Expression): Parse<Parts>[] {
  const { scope } = before.value;
  const plain = actions(p, before.end, scope).flatMap((then) => [
    assembled(p, before, test, then),
    ...(test ? p.phrase(then.end, "else") : []).flatMap((start) =>
      actions(p, start, scope).map((otherwise) => assembled(p, before, test, then, otherwise)),
    ),
  ]);
  // The condition cannot name the item, so a loop after `then` is the same as one before `if`.
  const looped = p.chain(loops(p, before), (outer) => loops(p, outer));
  return [
    ...plain,
    ...looped.flatMap((loop) => actions(p, loop.end, loop.value.scope).map((then) => assembled(p, loop, test, then))),
  ];
}

/** The readings from the first token on, the longest first. */
export function sentences(p: Parser): Parse<Parts>[] {
  const found = preambles(p).flatMap((before) => [
    ...p
      .phrase(before.end, "if")
      .flatMap((start) =>
        wholeCondition(p, start, before.value.scope).flatMap((test) =>
          [...p.phrase(test.end, "thenDo", isCondition(test)), ...p.sign(test.end, ",", false)].flatMap((end) =>
            consequences(p, parsed(before.value, end, before, test), test.value),
          ),
        ),
      ),
    ...[before.end, ...p.phrase(before.end, "thenDo", false)].flatMap((end) => consequences(p, { ...before, end })),
  ]);
  return p.best(found);
}

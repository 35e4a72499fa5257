/** A whole sentence: its definitions, its condition and its actions. */
import { action } from "./actions.js";
import { condition, isCondition, wholeCondition } from "./conditions.js";
import { governed, items, soleItems, unmet } from "./items.js";
import { type Named, type Notes, type Parse, type Parser, type Quantifier, Scope, fault, parsed } from "./parser.js";
import type { Action, Definition, Expression, Sentence } from "./syntax.js";
import { ANYTHING, A_NAME } from "./types.js";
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
        want: A_NAME,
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
    return p.phrase(nameAt + 1, "defineAs").flatMap((start) => [
      ...p
        .best([...expression(p, start, scope, ANYTHING), ...condition(p, start, scope)])
        .flatMap((parse) => defined("define", parse)),
      ...p
        .phrase(start, "one", false)
        .flatMap((next) => [
          ...items(p, next, scope, ANYTHING, token.value).map((all) => ({ ...all, value: all.value.among })),
          ...soleItems(p, next, scope, token.value),
        ])
        .flatMap((among) => defined("for-each", among)),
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

const followedBy = (before: Actions, next: Actions): Actions =>
  parsed([...before.value, ...next.value], next.end, before, next);

const changed = (list: Actions, change: (action: Action) => Partial<Action>): Actions => ({
  ...list,
  value: list.value.map((one) => ({ ...one, value: Object.assign({}, one.value, change(one.value)) })),
});

const lone = (p: Parser, at: number, scope: Scope): Actions[] =>
  action(p, at, scope).map((one) => parsed([one], one.end, { ...one, quantifiers: [] }));

const stops = (p: Parser, end: number): number[] => [...[";", "."].flatMap((sign) => p.sign(end, sign, false)), end];

function bullets(p: Parser, at: number, scope: Scope): Actions[] {
  const next = (start: number): Actions[] => p.sign(start, "-", false).flatMap((from) => lone(p, from, scope));
  return p.chain(next(at), (before) =>
    [...p.sign(before.end, ";"), before.end].flatMap(next).map((one) => followedBy(before, one)),
  );
}

/** A loop among actions holds the bullets that follow it, or without bullets, all the rest. */
function looped(p: Parser, at: number, scope: Scope, hasBullets: boolean): Actions[] {
  const heads = p.chain(loops(p, parsed({ definitions: [], scope }, at)), (outer) => loops(p, outer));
  return heads
    .filter(({ end }) => p.sign(end, "-", false).length === Number(hasBullets))
    .flatMap((head) =>
      (hasBullets ? bullets(p, head.end, head.value.scope) : series(p, head.end, head.value.scope, false)).map(
        (body) => {
          const { value, end } = changed(body, ({ loops: own = [] }) => ({
            loops: [...head.value.definitions, ...own],
          }));
          return parsed(value, end, head, body);
        },
      ),
    );
}

/** `startsWithLoop` is false where a `for each` at the start has been read already. */
function series(p: Parser, at: number, scope: Scope, startsWithLoop: boolean): Actions[] {
  const startsAfter = ({ end }: Actions): number[] => [...p.sign(end, ";"), ...p.phrase(end, "and", false)];
  const loopsAt = (start: number, hasBullets: boolean): Actions[] =>
    start > at || startsWithLoop ? looped(p, start, scope, hasBullets) : [];
  const next = (start: number, isAfterLoop: boolean): Actions[] => [
    ...(isAfterLoop ? [] : bullets(p, start, scope)),
    ...lone(p, start, scope),
    ...loopsAt(start, true),
  ];
  const after = (before: Actions, read: (start: number) => Actions[]): Actions[] =>
    startsAfter(before)
      .flatMap(read)
      .map((more) => followedBy(before, more));
  const lists = p.chain(next(at, false), (before) =>
    after(before, (start) => next(start, !!before.value.at(-1)?.value.loops)),
  );
  return p.best([
    ...lists,
    ...loopsAt(at, false),
    ...lists.flatMap((before) => after(before, (start) => loopsAt(start, false))),
  ]);
}

const actions = (p: Parser, at: number, scope: Scope, startsWithLoop = true): Actions[] =>
  series(p, at, scope, startsWithLoop).flatMap((list) => stops(p, list.end).map((end) => ({ ...list, end })));

/** From `if` to just after `then`. */
const premises = (p: Parser, at: number, scope: Scope): Parse[] =>
  p
    .phrase(at, "if")
    .flatMap((start) => wholeCondition(p, start, scope))
    .flatMap((test) =>
      [...p.phrase(test.end, "thenDo", isCondition(test)), ...p.sign(test.end, ",", false)].map((end) => ({
        ...test,
        end,
      })),
    );

/** From `else` on. The actions of an `else if` carry its condition. */
function otherwise(p: Parser, at: number, scope: Scope): readonly Actions[] {
  const guarded = (list: Actions, guard: Expression): Actions =>
    changed(list, ({ guards = [] }) => ({ guards: [guard, ...guards] }));
  return p.rule("else", at, scope, undefined, () =>
    p.phrase(at, "else").flatMap((start) => [
      ...actions(p, start, scope),
      ...premises(p, start, scope).flatMap((test) =>
        actions(p, test.end, scope).flatMap((then) => {
          const first = guarded(parsed(then.value, then.end, test, then), test.value);
          const rests = otherwise(p, then.end, scope);
          return [first, ...rests.map((rest) => followedBy(first, guarded(rest, unmet(test.value))))];
        }),
      ),
    ]),
  );
}

/** An action with `each` is repeated for every item. Among others, a constraint can have `some` and `no` too. */
function assembled(
  p: Parser,
  before: Parse<Preamble>,
  test: Expression | undefined,
  then: Actions,
  rest?: Actions,
): Parse<Parts> {
  const all = [...then.value, ...(rest?.value ?? [])];
  const isRepeated = ({ quantifiers }: Parse<Action>): boolean => quantifiers.every(({ kind }) => kind === "each");
  const repeats = all.length === 1 && isRepeated(all[0]) && !all[0].value.loops ? all[0].quantifiers : undefined;
  const settled = ({ value, quantifiers }: Parse<Action>): Action => {
    if (repeats || !quantifiers.length) return value;
    return value.kind === "require" && !value.message
      ? { ...value, condition: governed(value.condition, quantifiers) }
      : { ...value, loops: [...(value.loops ?? []), ...quantifiers.map(forEach)] };
  };
  const parts: Parts = {
    definitions: [...before.value.definitions, ...(repeats ?? []).map(forEach)],
    ...(test && { condition: test }),
    actions: then.value.map(settled),
    otherwise: rest?.value.map(settled) ?? [],
  };
  const strays = all.flatMap(({ quantifiers }) => quantifiers.filter(({ kind }) => kind !== "each"));
  return parsed(parts, (rest ?? then).end, before, then, rest ?? {}, ...stray(p, strays));
}

/** One action, and then `if` or `unless`. The condition can name the item that the action is repeated for. */
function qualified(p: Parser, before: Parse<Preamble>): Parse<Parts>[] {
  const { scope } = before.value;
  return lone(p, before.end, scope).flatMap((then) =>
    (["if", "unless"] as const).flatMap((phrase) =>
      p
        .phrase(then.end, phrase, false)
        .flatMap((start) => wholeCondition(p, start, scope.after(then.value[0])))
        .flatMap((test) => {
          const whole = assembled(p, before, phrase === "if" ? test.value : unmet(test.value), then);
          return stops(p, test.end).map((end) => parsed(whole.value, end, whole, test));
        }),
    ),
  );
}

/** The readings from the first token on, the longest first. */
export function sentences(p: Parser): Parse<Parts>[] {
  const found = preambles(p).flatMap((before) => {
    const { scope } = before.value;
    const conditional = premises(p, before.end, scope).flatMap((test) => {
      const start = parsed(before.value, test.end, before, test);
      return actions(p, test.end, scope).flatMap((then) => [
        assembled(p, start, test.value, then),
        ...otherwise(p, then.end, scope).map((rest) => assembled(p, start, test.value, then, rest)),
      ]);
    });
    const plain = [before.end, ...p.phrase(before.end, "thenDo", false)].flatMap((at) =>
      actions(p, at, scope, at > before.end).map((then) => assembled(p, before, undefined, then)),
    );
    return [...conditional, ...plain, ...qualified(p, before)];
  });
  return p.best(found);
}

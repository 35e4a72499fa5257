/** One fact, partitioned into atoms that no cell of the table tells apart. A set of atoms is the bits of a `bigint`. */
import { passesMissing } from "../cells.js";
import type { ConditionCell, Fact, Meaning, Test } from "../meaning.js";
import { type Piece, cut } from "./scale.js";

/** Up to ten kinds of a repeating fact's values are combined in every way. */
const MOST_COMBINATIONS = 1023;

export const bit = (index: number): bigint => 1n << BigInt(index);
const below = (index: number): bigint => bit(index) - 1n;

export function indexesOf(set: bigint): number[] {
  const digits = set.toString(2);
  const indexes: number[] = [];
  for (let at = digits.length - 1; at >= 0; at--) if (digits[at] === "1") indexes.push(digits.length - 1 - at);
  return indexes;
}

const ABSENCE: Piece = { isPoint: true, value: () => "null", beside: () => "null" };

function leavesOf(test: Test): Test[] {
  if (test.kind === "or") return test.tests.flatMap(leavesOf);
  return test.kind === "not" ? leavesOf(test.test) : [test];
}

function namedIn(test: Test): string[] {
  if (test.kind === "equals") return [test.value];
  return test.kind === "range" ? [test.least, test.most].flatMap((bound) => bound?.value ?? []) : [];
}

/** An atom is a piece, or for a fact that can repeat a combination of kinds: pieces that pass the same tests. */
export class Axis {
  /** The indexes of the conditions about this fact. */
  readonly rows: readonly number[];
  readonly pieces: readonly Piece[];
  /** Whether ranges make sense in its cells. */
  readonly isOrdered: boolean;
  /** The last piece, of an optional fact, which stands for its absence. Else no piece. */
  readonly missing: bigint;
  /** The pieces that the fact can be in. */
  readonly domain: bigint;
  /** The atoms that the fact can be in. */
  readonly all: bigint;
  /** Whether some combinations of values have no atom, because there are too many. */
  readonly isPartial: boolean = false;
  /** Of a fact that can repeat, as sets of pieces. They are its first atoms. */
  readonly kinds: readonly bigint[] = [];
  private readonly combinations: (readonly bigint[])[] = [];
  private readonly unions: readonly bigint[] = [];
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly naturals = new Map<bigint, number>();
  private readonly lifted = new Map<string, bigint>();

  constructor(
    readonly fact: Fact,
    { conditions, scenarios }: Meaning,
  ) {
    this.rows = conditions.flatMap((row, at) => (row.fact === fact ? [at] : []));
    const distinct = new Set<Test>();
    for (const row of this.rows) {
      const { test } = conditions[row];
      if (test) distinct.add(test);
      for (const { conditions: cells } of scenarios) if ("test" in cells[row]) distinct.add(cells[row].test);
    }
    const tests = [...distinct];
    const leaves = [...tests, ...(fact.domain ? [fact.domain] : [])].flatMap(leavesOf);
    const hasRanges = leaves.some(({ kind }) => kind === "range");
    const { pieces, indexes } = cut(fact.type, [...new Set(leaves.flatMap(namedIn))], hasRanges);
    this.pieces = fact.isOptional ? [...pieces, ABSENCE] : pieces;
    this.indexes = indexes;
    this.missing = fact.isOptional ? bit(pieces.length) : 0n;
    this.isOrdered = fact.type === "text" ? hasRanges : fact.type !== "boolean";
    const voids = this.pieces.reduce((set, { isVoid }, at) => (isVoid ? set | bit(at) : set), 0n);
    this.all = this.domain = (this.passing(fact.domain ?? { kind: "any" }) & ~voids) | this.missing;
    if (!fact.canRepeat) return;

    let kinds = [this.domain & ~this.missing].filter(Boolean);
    for (const set of new Set(tests.map((test) => this.passing(test))))
      kinds = kinds.flatMap((kind) => [kind & set, kind & ~set]).filter(Boolean);
    this.kinds = this.missing ? [...kinds, this.missing] : kinds;
    this.combinations = this.kinds.map((kind) => [kind]);
    for (const smaller of this.combinations) {
      if (smaller[0] === this.missing) continue;
      if (this.combinations.length >= MOST_COMBINATIONS) break;
      for (const kind of kinds.slice(kinds.indexOf(smaller[smaller.length - 1]) + 1))
        this.combinations.push([...smaller, kind]);
    }
    this.unions = this.combinations.map((combination) => combination.reduce((a, b) => a | b));
    this.isPartial = this.combinations.length < 2 ** kinds.length - (this.missing ? 0 : 1);
    this.all = below(this.combinations.length);
  }

  /** The pieces that pass a test of the table. */
  passing(test: Test): bigint {
    const values = this.valuesPassing(test);
    if (!this.missing) return values;
    return passesMissing(test) ? values | this.missing : values & ~this.missing;
  }

  private valuesPassing(test: Test): bigint {
    const every = below(this.pieces.length);
    switch (test.kind) {
      case "any":
        return every;
      case "null":
        return 0n;
      case "equals": {
        const index = this.indexes.get(test.value);
        return index === undefined ? 0n : bit(index);
      }
      case "or":
        return test.tests.reduce((set, one) => set | this.valuesPassing(one), 0n);
      case "not":
        return every & ~this.valuesPassing(test.test);
      case "range": {
        const { least, most } = test;
        const from = least ? (this.indexes.get(least.value) ?? Infinity) + (least.isIncluded ? 0 : 1) : 0;
        const to = most ? (this.indexes.get(most.value) ?? -1) + (most.isIncluded ? 1 : 0) : this.pieces.length;
        return from < to ? below(to) ^ below(from) : 0n;
      }
    }
  }

  /** The atoms in which all values are in these pieces, or some are and some are not. */
  atoms(kind: "all" | "mixed", pieces: bigint): bigint {
    if (!this.fact.canRepeat) return kind === "all" ? pieces & this.all : 0n;
    const key = kind + pieces.toString(16);
    let atoms = this.lifted.get(key);
    if (atoms === undefined) {
      const digits = this.unions.map((union) => {
        const inside = union & pieces;
        return Number(kind === "all" ? inside === union : inside !== union && inside !== 0n);
      });
      atoms = BigInt(`0b0${digits.reverse().join("")}`);
      this.lifted.set(key, atoms);
    }
    return atoms;
  }

  matching(cell: ConditionCell): bigint {
    if ("test" in cell) return this.atoms(cell.kind, this.passing(cell.test));
    return cell.kind === "any" ? this.all : 0n;
  }

  /** The atoms that one value can be in. */
  get singles(): bigint {
    return this.fact.canRepeat ? below(this.kinds.length) : this.all;
  }

  /** The atom of a lone value in this piece. */
  atomOf(piece: number): bigint {
    if (!this.fact.canRepeat) return bit(piece) & this.all;
    const index = this.kinds.findIndex((kind) => kind & bit(piece));
    return index < 0 ? 0n : bit(index);
  }

  /** The most natural of some atoms. */
  someAtom(atoms: bigint): bigint {
    if (!this.fact.canRepeat) return bit(this.natural(atoms));
    const singles = indexesOf(atoms & this.singles).reduce((set, at) => set | this.kinds[at], 0n);
    return singles ? this.atomOf(this.natural(singles)) : atoms & -atoms;
  }

  /** The pieces that the values of one atom can be in. */
  piecesOf(atom: bigint): bigint {
    return this.fact.canRepeat ? this.unions[indexesOf(atom)[0]] : atom;
  }

  /** Natural values in one of these atoms. */
  valuesIn(atoms: bigint): string[] {
    const atom = this.someAtom(atoms);
    if (this.piecesOf(atom) === this.missing) return [];
    const kinds = this.fact.canRepeat ? this.combinations[indexesOf(atom)[0]] : [atom];
    const chosen = kinds.map((kind) => this.natural(kind)).sort((a, b) => a - b);
    return chosen.map((at) => this.pieces[at].value());
  }

  private natural(pieces: bigint): number {
    const piece = this.naturals.get(pieces) ?? this.mostNatural(pieces);
    this.naturals.set(pieces, piece);
    return piece;
  }

  /** Named text is more natural than other text, and a number within a range than one on its bound or below zero. */
  private mostNatural(pieces: bigint): number {
    const candidates = indexesOf(pieces & ~this.missing || pieces);
    const isNamed = (at: number): boolean => this.pieces[at].isPoint;
    if (this.fact.type === "text") return candidates.find(isNamed) ?? candidates[0];
    const isPlain = (at: number): boolean => !this.pieces[at].value().startsWith("-");
    return candidates.find((at) => !isNamed(at) && isPlain(at)) ?? candidates.find(isPlain) ?? candidates[0];
  }
}

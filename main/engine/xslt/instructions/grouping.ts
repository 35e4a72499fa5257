import { refuse } from "../../problem.js";
import type { XNode } from "../../tree/node.js";
import type { Frame } from "../../xpath/compile/code.js";
import { atomsOf } from "../../xpath/compile/operands.js";
import { fail } from "../../xpath/error.js";
import { collationOf } from "../../xpath/functions/collation.js";
import { type Item, type Sequence, describe } from "../../xpath/values/item.js";
import { type Instruction, forEachFocus, itself, stateOf } from "../instruction.js";
import { collatedKeys, compositeKey, matchesAny } from "../matching.js";
import type { Site } from "../site.js";
import { childrenBut, flag } from "../syntax.js";
import { sorterOf } from "./sort.js";

interface Group {
  readonly items: Item[];
  readonly key?: Sequence;
}

type Grouper = (population: Sequence, item: Item | undefined, frame: Frame) => Group[];

const KINDS = ["group-by", "group-adjacent", "group-starting-with", "group-ending-with"];

export function forEachGroup(element: XNode, site: Site): Instruction {
  const { all } = site.required(element, "select");
  const [kind, other] = KINDS.flatMap((local) => element.attributeNode(local) ?? []);
  if (!kind || other) refuse(element.place, "XTSE1080", `xsl:for-each-group needs one of ${KINDS.join(", ")}.`);
  const group = kind.name.local.endsWith("-with") ? byPattern(kind, site) : byKey(element, kind, site);
  const sort = sorterOf(element, site);
  const { write } = site.body(childrenBut(element, "sort"));
  const leader = ({ items }: Group): Item => items[0];
  return {
    write(item, frame, out) {
      const state = stateOf(frame);
      const enter = ({ items, key }: Group): void => {
        frame.locals[0] = state.with({ group: items, groupingKey: key });
      };
      const groups = sort(group(all(item, frame), item, frame), item, frame, leader, enter);
      forEachFocus(groups, frame, leader, (focus, current) => {
        enter(current);
        write(focus, frame, out);
      });
    },
  };
}

function byPattern(attribute: XNode, site: Site): Grouper {
  const pattern = site.pattern(attribute);
  const back = attribute.name.local === "group-ending-with" ? 1 : 0;
  return (population, _, frame) => {
    const groups: Group[] = [];
    population.forEach((member, at) => {
      if (at === 0 || matchesAny(pattern, population[at - back], frame)) groups.push({ items: [] });
      groups[groups.length - 1].items.push(member);
    });
    return groups;
  };
}

function byKey(element: XNode, attribute: XNode, site: Site): Grouper {
  const atoms = atomsOf(site.expression(attribute));
  const isAdjacent = attribute.name.local === "group-adjacent";
  const isComposite = flag(element, "composite");
  const collation = site.setting(element, "collation", undefined);
  const scope = site.scopeAt(element);
  return (population, item, frame) => {
    const keyOf = collatedKeys(collationOf(collation(item, frame), scope));
    const groups: Group[] = [];
    const open = new Map<unknown, Group>();
    forEachFocus(population, frame, itself, (member) => {
      const values = atoms(member, frame);
      if (isAdjacent && !isComposite && values.length !== 1) {
        fail("XTTE1100", `group-adjacent must give one value, but gives ${describe(values)}.`);
      }
      const joined = new Set<unknown>();
      for (const key of isComposite ? [values] : values.map((value) => [value])) {
        const id = isComposite ? compositeKey(key, keyOf) : keyOf(key[0]);
        let group = open.get(id);
        if (!group) {
          if (isAdjacent) open.clear();
          open.set(id, (group = { items: [], key }));
          groups.push(group);
        }
        if (joined.size < joined.add(id).size) group.items.push(member);
      }
    });
    return groups;
  };
}

/**
 * Checks one file against Schematron's grammar. An error means that something cannot run as it is written. What the
 * standard forbids but the engine can run is a warning.
 */
import { OLD_SCHEMATRON, roleOf } from "../engine/schematron/vocabulary.js";
import { XSLT } from "../engine/xslt/host.js";
import { errorAt, warningAt } from "../engine/problem.js";
import { nearest } from "../engine/spelling.js";
import { isNCName, lexicalName, XML_NAMESPACE } from "../engine/tree/names.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import { movingUp, nameOf, placeIn, removing, renaming, replacing, setting, withMends } from "./checks/places.js";
import { CHOICES, canHold, floats, grammarOf, type Production, productionOf, requiredOf } from "./grammar-table.js";
import type { Mend, Problem } from "./protocol.js";
import { isAbstract, isPattern } from "./roles.js";
import { isLayout, textOf } from "./source.js";

/** `root` is a document: a schema, an included fragment, or an XSD or RELAX NG file with Schematron in it. */
export function checkGrammar(root: XNode): Problem[] {
  const problems: Problem[] = [];
  for (const element of itemsIn(root)) {
    const production = productionOf(element);
    if (!production) problems.push(unknownElement(element));
    else problems.push(...checkAttributes(element, production), ...checkContent(element, production));
  }
  return problems.sort((a, b) => a.from - b.from);
}

/** Leaves out what is data: a variable's content, and the content of foreign elements within Schematron's. */
function itemsIn(parent: XNode, items: XNode[] = []): XNode[] {
  for (const child of parent.elements()) {
    const role = roleOf(child);
    if (role) items.push(child);
    if (role ? role !== "let" && role !== "param" : !roleOf(parent) && child.name.uri !== XSLT) itemsIn(child, items);
  }
  return items;
}

const either = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names.join("");

const tags = (roles: readonly string[]): string => either([...new Set(roles)].map((role) => `<${role}>`));

function unknownElement(element: XNode): Problem {
  const { local, uri } = element.name;
  const { parent } = element;
  const expected = parent && roleOf(parent) ? (productionOf(parent)?.steps.flat() ?? []) : [];
  const meant = nearest(local, expected) ?? nearest(local, grammarOf(element).keys());
  let remedy = expected.length > 0 ? `Use ${tags(expected)}.` : "Remove it, or put it in a namespace of your own.";
  if (meant) remedy = `Did you mean <${meant}>?`;
  if (local === "key" && uri !== OLD_SCHEMATRON) remedy = "ISO Schematron uses <xsl:key>, before the patterns.";
  // An `extends` takes the content of a file's root, whatever that is called.
  const problemAt = parent && roleOf(parent) ? errorAt : warningAt;
  const problem = problemAt(nameOf(element), "unknown-element", `Schematron has no element <${local}>. ${remedy}`);
  return withMends(problem, renaming(element, meant && lexicalName({ ...element.name, local: meant })));
}

/** The attributes whose values are checked. */
const CONSTRAINED = new Set(["id", "prefix", ...[...CHOICES.keys()].map((key) => key.split(" ")[1])]);

function* checkAttributes(element: XNode, production: Production): Generator<Problem> {
  const role = element.name.local;
  const has = (name: string): boolean =>
    Boolean(element.attributeNode(name) ?? (name === "id" && element.attributeNode(name, XML_NAMESPACE)));
  let missing = requiredOf(element, production).filter((choice) => !choice.some(has));
  if (isAbstract(element) && production.attributes.includes("abstract") && !has("id") && !has("name")) {
    yield warningAt(
      nameOf(element),
      "missing-attribute",
      `Nothing can use an abstract ${role} without an id. Add id="…".`,
    );
  }
  for (const attribute of element.attributes()) {
    const { uri, local } = attribute.name;
    if (uri !== "") continue;
    if (production.attributes.includes(local)) {
      if (CONSTRAINED.has(local)) yield* checkValue(element, attribute);
      continue;
    }
    const absent = production.attributes.filter((name) => !has(name));
    const meant = nearest(local, absent);
    let remedy = meant ? `Did you mean ${meant}?` : "Remove it, or put it in a namespace of your own.";
    const isTitle = role === "pattern" && local === "name";
    if (isTitle) remedy = "ISO Schematron names a pattern with a <title> inside it.";
    const stillMissing = missing.filter((choice) => !meant || !choice.includes(meant));
    const problemAt = stillMissing.length < missing.length ? errorAt : warningAt;
    missing = stillMissing;
    const problem = problemAt(nameOf(attribute), "unknown-attribute", `<${role}> has no attribute ${local}. ${remedy}`);
    yield withMends(problem, meant || isTitle ? renaming(attribute, meant) : [removing(attribute)]);
  }
  for (const choice of missing) {
    const remedy = either(choice.map((name) => `${name}="…"`));
    yield errorAt(
      nameOf(element),
      "missing-attribute",
      `<${role}> needs the attribute ${either(choice)}. Add ${remedy}.`,
    );
  }
  if (role === "extends" || isAbstract(element)) yield* checkCombinations(element);
}

function* checkValue(element: XNode, attribute: XNode): Generator<Problem> {
  const { local } = attribute.name;
  const value = attribute.stringValue.trim();
  const choices = CHOICES.get(`${element.name.local} ${local}`);
  if (choices && !choices.includes(value)) {
    const text = `${local} cannot be "${value}". Write ${either(choices)}.`;
    const mends = choices.map((choice) => setting(`Change to ${choice}`, element, local, choice));
    yield withMends(warningAt(attribute.place, "invalid-value", text), mends);
  } else if ((local === "id" || local === "prefix") && !isNCName(value) && !value.includes("$")) {
    const remedy = "Start with a letter, and use only letters, digits, hyphens, points and underscores.";
    const text = `The ${local} "${value}" is not an XML name. ${remedy}`;
    yield withMends(
      warningAt(attribute.place, "invalid-name", text),
      local === "id" ? respellingId(element, value) : [],
    );
  }
}

function respellingId(element: XNode, id: string): Mend[] {
  const joined = id.replace(/[^\p{L}\p{Nd}._-]+/gu, "-").replace(/^-|-$/g, "");
  const name = [joined, `${element.name.local}-${joined}`].find(isNCName);
  return joined && name ? [setting(`Change to ${name}`, element, "id", name)] : [];
}

function* checkCombinations(element: XNode): Generator<Problem> {
  const role = element.name.local;
  function* conflict(name: string, other: string, text: string): Generator<Problem> {
    const attribute = element.attributeNode(name);
    if (!attribute) return;
    const mends = [name, other].map((each) => setting(`Remove ${each}`, element, each, null));
    yield withMends(warningAt(nameOf(attribute), "conflicting-attributes", text), mends);
  }
  if (role === "rule" && isAbstract(element)) {
    yield* conflict(
      "context",
      "abstract",
      'An abstract rule has no context of its own. Remove this, or abstract="true".',
    );
  } else if (isPattern(element) && isAbstract(element)) {
    yield* conflict(
      "is-a",
      "abstract",
      'An abstract pattern cannot be an instance too. Remove this, or abstract="true".',
    );
  } else if (role === "extends" && element.attributeNode("rule")) {
    yield* conflict("href", "rule", "<extends> takes rule or href, not both. Remove one.");
  }
}

function* checkContent(parent: XNode, production: Production): Generator<Problem> {
  const name = parent.name.local;
  const seen = new Set<string>();
  const strayed = new Set<string>();
  const placed: { readonly node: XNode; readonly step: number }[] = [];
  const stepOf = (role: string): number => production.steps.findLastIndex((roles) => roles.includes(role));
  let step = 0;
  let latest = "";
  for (const child of parent.children()) {
    const role = roleOf(child);
    if (role === undefined) {
      if (!production.text && !isLayout(child)) yield* checkForeign(parent, child);
    } else if (!canHold(parent, role)) {
      if (productionOf(child)) yield misplaced(parent, child);
    } else if (seen.has(role) && production.single.includes(role)) {
      yield warningAt(nameOf(child), "repeated-element", `<${name}> takes only one <${role}>. Merge the two.`);
    } else if (!floats(parent, role)) {
      seen.add(role);
      const next = production.steps.findIndex((roles, at) => at >= step && roles.includes(role));
      // A paragraph before the patterns is out of order itself. It does not mean that they have ended.
      const skips = role === "p" && next > step && production.steps.slice(0, step).flat().includes("p");
      if (next < 0) {
        const text = `The standard puts <${role}> before <${latest}>, and other processors may insist. Move it up.`;
        // Only the first of its kind moves, so that variables keep their order.
        const target = strayed.has(role) ? undefined : placed.find((other) => other.step > stepOf(role))?.node;
        strayed.add(role);
        yield withMends(warningAt(nameOf(child), "element-order", text), movingUp(child, target));
      } else if (!skips) {
        [step, latest] = [next, role];
        placed.push({ node: child, step });
      }
    }
  }
}

function* checkForeign(parent: XNode, child: XNode): Generator<Problem> {
  const { local, uri } = child.name;
  if (child.kind === Kind.Text) {
    const written = textOf(child).slice(child.from, child.to);
    const from = child.to - written.trimStart().length;
    const place = placeIn(child, from, from + written.trim().length);
    const text = `Text in <${parent.name.local}> is ignored. Remove it, or make it a comment.`;
    const comment = written.includes("--") ? [] : [replacing("Make it a comment", place, `<!-- ${written.trim()} -->`)];
    yield withMends(warningAt(place, "stray-text", text), [...comment, replacing("Remove it", place, "")]);
  } else if (child.kind === Kind.Element && uri === "" && canHold(parent, local)) {
    const { prefix } = parent.name;
    const remedy = prefix ? `Did you mean <${prefix}:${local}>?` : 'Remove xmlns="".';
    const text = `<${local}> is in no namespace, so it is ignored. ${remedy}`;
    const mends = prefix ? renaming(child, `${prefix}:${local}`) : [setting('Remove xmlns=""', child, "xmlns", null)];
    yield withMends(warningAt(nameOf(child), "wrong-namespace", text), mends);
  }
}

/** Without these in their proper place, a check that the author wrote would silently not run. */
const ESSENTIAL = new Set(["pattern", "group", "rule", "assert", "report", "extends", "active"]);

function misplaced(parent: XNode, child: XNode): Problem {
  const role = child.name.local;
  const homes = [...grammarOf(child)].filter(([, { steps }]) => steps.flat().includes(role)).map(([home]) => home);
  const remedy = homes.length > 0 ? `Move it into ${tags(homes)}.` : "It can only be the root of a file.";
  const problemAt = ESSENTIAL.has(role) ? errorAt : warningAt;
  return problemAt(nameOf(child), "misplaced-element", `<${role}> cannot stand in <${parent.name.local}>. ${remedy}`);
}

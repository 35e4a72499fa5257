/** The model's names for what XML names. */
import type { XmlName } from "./model.js";

export const keyOf = ({ uri, local }: XmlName): string => `{${uri}}${local}`;

const identifier = (text: string): string => (/^\p{L}/u.test(text) ? text : `_${text}`);

const joined = (name: string): string =>
  name.replace(/(?:^|[^\p{L}\p{M}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());

/** `purchase-order` gives `PurchaseOrder`. */
export const upperCamel = (name: string): string => identifier(joined(name.replace(/^[_.-]+/, "")));

/** `UBLVersionID` gives `ublVersionID`, and `FIRST_NAME` gives `firstName`. */
export const lowerCamel = (name: string): string =>
  upperCamel(/\p{Ll}/u.test(name) ? name : name.toLowerCase()).replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (head) =>
    head.toLowerCase(),
  );

/** `http://www.company.com/rules/customer` gives `com.company.rules.customer`. */
export function packageOf(namespace: string): string {
  const [, host = "", path] = /^(?:\w+:\/\/([^/]*)|urn:)?(.*?)(?:\.(?:xsd|xml|html?))?$/is.exec(namespace) ?? [];
  const domain = host.replace(/^www\.|:\d+$/gi, "").split(".");
  return [...domain.reverse(), ...path.split(/[/:#]/)]
    .filter((part) => part !== "")
    .map((part) => identifier(part.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "_")))
    .join(".");
}

export const classNameOf = ({ uri, local }: XmlName): string =>
  [packageOf(uri), upperCamel(local)].filter((part) => part !== "").join(".");

/** Takes the name, or else the name with the lowest number that is free. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}${number}`;
  taken.add(free);
  return free;
}

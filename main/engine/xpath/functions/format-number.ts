import { BoundedCache } from "../cache.js";
import type { DecimalFormat, Statics } from "../context.js";
import { fail } from "../error.js";
import { nameKey } from "../namespaces.js";
import { multiply } from "../values/arithmetic.js";
import { Double, Float, type Numeric } from "../values/atomic.js";
import { Decimal } from "../values/decimal.js";
import { shortestFloat } from "../values/lexical.js";
import { type BuiltIn, define } from "./define.js";
import { type Grouping, groupingOf, reversed, writeDigits } from "./digits.js";
import { resolveEQName } from "./qnames.js";

const DEFAULTS = {
  "decimal-separator": ".",
  "grouping-separator": ",",
  "exponent-separator": "e",
  "pattern-separator": ";",
  "minus-sign": "-",
  "zero-digit": "0",
  "per-mille": "‰",
  percent: "%",
  digit: "#",
  infinity: "Infinity",
  NaN: "NaN",
};

type Symbols = Readonly<typeof DEFAULTS>;

/** A sub-picture, analysed. */
interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly multiplier: number;
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  /** 0 if there is no exponent. */
  readonly leastExponent: number;
  /** How many digits a mantissa has before its point. */
  readonly scaling: number;
  readonly wholeGrouping: Grouping;
  readonly fractionGrouping: Grouping;
}

const zeroOf = (symbols: Symbols): number => symbols["zero-digit"].codePointAt(0) ?? 0x30;

/** Spells a sub-picture in the default symbols, one for each character, with `_` for a passive one. */
function shapeOf(chars: readonly string[], symbols: Symbols): string {
  const roles = [
    "decimal-separator",
    "grouping-separator",
    "exponent-separator",
    "digit",
    "percent",
    "per-mille",
  ] as const;
  const shapes = chars.map((char) => {
    const digit = (char.codePointAt(0) ?? 0) - zeroOf(symbols);
    const role = roles.find((name) => symbols[name] === char);
    return role ? DEFAULTS[role] : digit >= 0 && digit <= 9 ? "0" : "_";
  });
  return shapes.join("");
}

const count = (shape: string, signs: string): number => [...shape].filter((char) => signs.includes(char)).length;

function separatorsIn(shape: string, sign: string): Map<number, string> {
  const separators = new Map<number, string>();
  for (let at = shape.indexOf(","); at >= 0; at = shape.indexOf(",", at + 1)) {
    separators.set(count(shape.slice(at), "0#"), sign);
  }
  return separators;
}

function analyse(text: string, symbols: Symbols, refuse: (reason: string) => never): Picture {
  const chars = [...text];
  const shape = shapeOf(chars, symbols);
  const active = /[0#.,](?:.*[0#.,])?/.exec(shape) ?? refuse("it has no digit");
  const [mantissa, exponent, ...moreExponents] = active[0].split("e");
  const [whole, fraction = "", ...moreFractions] = mantissa.split(".");
  const scaled = active[0].includes("e");
  if (/[_%‰]/.test(active[0])) refuse("other text stands among its digits");
  if (count(mantissa, "0#") === 0) refuse("it has no digit");
  if (moreFractions.length > 0) refuse("it has two decimal separators");
  if (count(shape, "%‰") + Number(scaled) > 1) refuse("it has more than one percent sign, per-mille sign or exponent");
  if (scaled && (moreExponents.length > 0 || !/^0+$/.test(exponent))) refuse("its exponent is not just digits");
  if (whole.endsWith(",") || /,,|\.,/.test(mantissa)) refuse("a grouping separator is not followed by a digit");
  if (/0.*#/.test(whole) || /#.*0/.test(fraction)) refuse("an optional digit is on the wrong side of a mandatory one");

  const scaling = count(whole, "0");
  let leastWhole = scaling;
  let leastFraction = count(fraction, "0");
  let mostFraction = count(fraction, "0#");
  if (leastWhole === 0 && mostFraction === 0) {
    if (scaled) leastFraction = mostFraction = 1;
    else leastWhole = 1;
  }
  if (scaled && leastWhole === 0 && whole.includes("#")) leastWhole = 1;
  if (leastWhole === 0 && leastFraction === 0) leastFraction = 1;
  const separator = symbols["grouping-separator"];
  return {
    prefix: chars.slice(0, active.index).join(""),
    suffix: chars.slice(active.index + active[0].length).join(""),
    multiplier: shape.includes("%") ? 100 : shape.includes("‰") ? 1000 : 1,
    leastWhole,
    leastFraction,
    mostFraction,
    leastExponent: scaled ? exponent.length : 0,
    scaling,
    wholeGrouping: groupingOf(separatorsIn(whole, separator), count(whole, "0#")),
    fractionGrouping: { separators: separatorsIn(reversed(fraction), separator), interval: undefined },
  };
}

function writeSize(size: Decimal, picture: Picture, symbols: Symbols): string {
  const zero = zeroOf(symbols);
  const scaled = picture.leastExponent > 0;
  const exponent = scaled && !size.isZero() ? String(size.unscaled).length - size.scale - picture.scaling : 0;
  const [before, after = ""] = size.movePoint(-exponent).round(picture.mostFraction, "half-even").toString().split(".");
  const whole = (before === "0" ? "" : before).padStart(picture.leastWhole, "0");
  const fraction = after.padEnd(picture.leastFraction, "0");
  let text = writeDigits(whole, zero, picture.wholeGrouping);
  if (fraction !== "") {
    text += symbols["decimal-separator"] + reversed(writeDigits(reversed(fraction), zero, picture.fractionGrouping));
  }
  if (!scaled) return text;
  const power = writeDigits(String(Math.abs(exponent)).padStart(picture.leastExponent, "0"), zero);
  return text + symbols["exponent-separator"] + (exponent < 0 ? symbols["minus-sign"] : "") + power;
}

/** `undefined` for an infinity. */
function sizeOf(value: Numeric): Decimal | undefined {
  if (!(value instanceof Double || value instanceof Float)) return Decimal.of(value).abs();
  const size = Math.abs(value instanceof Float ? shortestFloat(value.value) : value.value);
  return size === Infinity ? undefined : Decimal.shortest(size);
}

function compile(text: string, format: DecimalFormat): (value: Numeric) => string {
  const symbols: Symbols = { ...DEFAULTS, ...format };
  const refuse = (reason: string): never => fail("FODF1310", `The picture "${text}" is not valid: ${reason}.`);
  const parts = text.split(symbols["pattern-separator"]);
  if (parts.length > 2) refuse("it has more than two parts");
  const [positive, negative = { ...positive, prefix: symbols["minus-sign"] + positive.prefix }] = parts.map((part) =>
    analyse(part, symbols, refuse),
  );
  return (value) => {
    const sign = value instanceof Double || value instanceof Float ? value.value : Decimal.of(value).sign;
    if (Number.isNaN(sign)) return symbols.NaN;
    const picture = sign < 0 || Object.is(sign, -0) ? negative : positive;
    const size = sizeOf(multiply(value, picture.multiplier) as Numeric);
    return picture.prefix + (size ? writeSize(size, picture, symbols) : symbols.infinity) + picture.suffix;
  };
}

const UNCHANGED: DecimalFormat = {};
const compiled = new WeakMap<DecimalFormat, BoundedCache<(value: Numeric) => string>>();

function formatOf(name: string | undefined, { namespaces, decimalFormats }: Statics): DecimalFormat {
  if (name === undefined) return decimalFormats?.get("") ?? UNCHANGED;
  const qname = resolveEQName(name, namespaces);
  const format = qname && decimalFormats?.get(nameKey(qname.uri, qname.local));
  return format ?? fail("FODF1280", `There is no decimal format named "${name}".`);
}

function formatNumber(value: Numeric | undefined, picture: string, format: DecimalFormat): string {
  let pictures = compiled.get(format);
  if (!pictures) compiled.set(format, (pictures = new BoundedCache((text) => compile(text, format))));
  return pictures.get(picture)(value ?? new Double(NaN));
}

export const formatNumberFunctions: readonly BuiltIn[] = [
  define("fn:format-number", ["xs:numeric?", "xs:string"], "xs:string", (value, picture, _, statics) =>
    formatNumber(value, picture, formatOf(undefined, statics)),
  ),
  define(
    "fn:format-number",
    ["xs:numeric?", "xs:string", "xs:string?"],
    "xs:string",
    (value, picture, name, _, statics) => formatNumber(value, picture, formatOf(name, statics)),
  ),
];

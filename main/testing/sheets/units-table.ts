/** The built-in units, and the file in which a user adds to them or replaces them. */
import { ProblemError } from "../../engine/problem.js";
import { Written, problemsIn } from "../formats/own-shape.js";
import { CellFault } from "./sheet.js";
import { type Definition, Units } from "./units.js";

const VERSION = 1;

/** The unit in which each type of quantity is written to the JSON. */
const TYPES: Readonly<Record<string, string>> = {
  length: "m",
  area: "m2",
  volume: "m3",
  mass: "kg",
  time: "s",
  energy: "J",
  pressure: "Pa",
  power: "W",
  electric_power: "W",
  capacity: "W",
  cooling_capacity: "W",
  heating_capacity: "W",
  transformer_capacity: "V*A",
  power_density: "W/m2",
  temperature: "C",
  temperature_difference: "K",
  thermal_transmittance: "W/(m2*K)",
  linear_thermal_transmittance: "W/(m*K)",
  thermal_resistance: "m2*K/W",
  volumetric_flow_rate: "m3/s",
  fluid_flow_rate: "L/s",
  power_per_flow_rate: "W*s/L",
};

/** Each key holds all the names of one unit. */
const UNITS: Readonly<Record<string, string | Definition>> = {
  m: "base",
  kg: "base",
  s: "base",
  A: "base",
  K: { is: "base", zero: 0 },
  mm: "0.001 m",
  cm: "0.01 m",
  km: "1000 m",
  "in inch": "0.0254 m",
  "ft foot feet": "0.3048 m",
  yd: "3 ft",
  mi: "5280 ft",
  "L l": "0.001 m3",
  "gal gallon": "231 in3",
  g: "0.001 kg",
  lb: "0.45359237 kg",
  min: "60 s",
  "h hr hour": "3600 s",
  day: "24 h",
  cfm: "ft3/min",
  gpm: "gal/min",
  N: "kg*m/s2",
  Pa: "N/m2",
  kPa: "1000 Pa",
  bar: "100000 Pa",
  psi: "9.80665 lb*m/(s2*in2)",
  J: "N*m",
  kJ: "1000 J",
  MJ: "1000 kJ",
  Wh: "W*h",
  kWh: "1000 Wh",
  "Btu BTU": "1055.05585262 J",
  kBtu: "1000 Btu",
  "W watt Watt watts Watts VA": "J/s",
  "kW kVA": "1000 W",
  "MW MVA": "1000 kW",
  hp: "5393.6575 ft*lb*m/s3",
  ton: "12000 Btu/h",
  V: "W/A",
  kV: "1000 V",
  "C degC °C": { is: "K", zero: -273.15 },
  "R degR °R": { is: "5 K/9", zero: 0 },
  "F degF °F": { is: "R", zero: -459.67 },
};

const definitionOf = (value: string | Definition): Definition => (typeof value === "string" ? { is: value } : value);

const builtIn = (): [string, Definition][] =>
  Object.entries(UNITS).flatMap(([names, value]) =>
    names.split(" ").map((name): [string, Definition] => [name, definitionOf(value)]),
  );

export const builtInUnits = (): Units => new Units(new Map(Object.entries(TYPES)), new Map(builtIn()));

const isText = ({ string }: Written): boolean => string !== undefined;
const isScale = (value: Written): boolean =>
  value.parts.length === 2 && value.get("is")?.string !== undefined && typeof value.get("zero")?.value === "number";

/** Throws a `ProblemError` with every fault in the table, whether or not a sheet would meet it. */
export function readUnits(text: string, file: string): Units {
  const table = Written.read(file, text);
  if (!table.isObject) table.refuse('A table of units is an object with "types" and "units".');
  const faults = problemsIn(table, {
    version: [`${VERSION}, the only one that this Rulewright reads`, ({ value }) => value === VERSION],
    replace: ["true or false", ({ value }) => typeof value === "boolean"],
    types: ['an object of units, such as {"area": "m2"}', (value) => value.isObject && value.parts.every(isText)],
    units: [
      'an object of definitions, such as {"acre": "43560 ft2"}',
      (value) => value.isObject && value.parts.every((unit) => isText(unit) || isScale(unit)),
    ],
  });
  if (faults.length > 0) throw new ProblemError(faults);
  const [types, own] = ["types", "units"].map((key) => table.get(key)?.parts ?? []);
  const keeps = table.get("replace")?.value !== true;
  const units = new Units(
    new Map([...(keeps ? Object.entries(TYPES) : []), ...types.map((type) => [type.key, type.string ?? ""] as const)]),
    new Map(own.map(({ key, value }) => [key, definitionOf(value as string | Definition)])),
    keeps ? builtInUnits() : undefined,
  );
  const problems = [...types, ...own].flatMap((entry) => {
    try {
      units.measure(own.includes(entry) ? entry.key : (entry.string ?? ""));
      return [];
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      return entry.problem(error.message);
    }
  });
  if (problems.length > 0) throw new ProblemError(problems);
  return units;
}

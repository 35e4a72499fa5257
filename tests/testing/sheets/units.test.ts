import { expect, it } from "vitest";
import { builtInUnits, readUnits } from "../../../main/testing/sheets/units-table.js";

const table = (value: object) => readUnits(JSON.stringify(value), "units.json");

it.each([
  [1000, "ft2", "area", 92.90304],
  [1, "ft²", "area", 0.09290304],
  [25, "kV-A", "transformer_capacity", 25000],
  [1, "W/ft^2", "power_density", 10.7639104],
  [1, "Btu/hr-ft2-R", "thermal_transmittance", 5.6782633],
  [1, "Btu/(h*ft**2*degF)", "thermal_transmittance", 5.6782633],
  [1, "ton", "cooling_capacity", 3516.8528421],
  [1, "hp", "power", 745.6998716],
  [1, "psi", "pressure", 6894.7572932],
  [1, "gpm", "fluid_flow_rate", 0.0630902],
  [212, "°F", "temperature", 100],
  [300, "K", "temperature", 26.85],
  [18, "F", "temperature_difference", 10],
])("converts %d %s as %s", (value, unit, type, expected) => {
  expect(builtInUnits().converter(unit, type)?.(value)).toBeCloseTo(expected, 6);
});

it("leaves no binary noise, and leaves alone what needs no change", () => {
  expect(builtInUnits().converter("F", "temperature")?.(32)).toBe(0);
  expect(builtInUnits().converter("ft", "length")?.(3)).toBe(0.9144);
  expect(builtInUnits().converter("V-A", "transformer_capacity")).toBeUndefined();
});

it.each(["ft/", "(ft", "ft)", "0 ft", "ft+m"])("refuses the unit %s", (unit) => {
  expect(() => builtInUnits().converter(unit, "length")).toThrow("is not a unit");
});

it("takes additions from the user, which leave the other units as they were", () => {
  const units = table({ version: 1, types: { land: "ha" }, units: { ha: "10000 m2", ft: "0.3 m" } });
  expect(units.converter("km2", "land")?.(2)).toBe(200);
  expect(["ft", "yd"].map((unit) => units.converter(unit, "length")?.(1))).toEqual([0.3, 0.9144]);
});

it("lets the user replace the table", () => {
  const units = table({ replace: true, types: { count: "each" }, units: { each: "base", dozen: "12 each" } });
  expect(units.converter("dozen", "count")?.(2)).toBe(24);
  expect(() => units.unitOf("area")).toThrow("unknown");
  expect(() => units.measure("m")).toThrow("unknown");
});

it.each([
  [{ version: 2 }, '"version" must be 1'],
  [{ unit: {} }, 'Did you mean "units"?'],
  [{ units: { a: 3 } }, "an object of definitions"],
  [{ units: { a: "2 b", b: "a" } }, "in terms of itself"],
  [{ types: { land: "acre" } }, 'units.json:1:11: error: The unit "acre" is unknown'],
])("refuses the table %j", (value, cause) => {
  expect(() => table(value)).toThrow(cause);
});

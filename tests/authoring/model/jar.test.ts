import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { afterEach, expect, it } from "vitest";
import { attributesOf } from "../../../main/authoring/model/model.js";
import { LIMITS, limits } from "../../../main/engine/limits.js";
import { load, outlineOf, reloaded } from "./load-support.js";

const JAR = readFileSync("tests/authoring/model/jar/shop.jar");
const ENTRIES = unzipSync(JAR);
const model = load({ "shop.jar": JAR });
const classOf = (name: string) => model.classes.get(`shop.Shop.${name}`)!;
const outline = (name: string) => outlineOf(model, `shop.Shop.${name}`);

afterEach(() => void (limits.fileSize = LIMITS.fileSize.usual));

it("takes public classes, and their public fields", () => {
  expect([...model.classes.keys()].map((name) => name.split(".").at(-1)).join(" ")).toBe(
    "Shop Colour Customer Customers Line Lines Money Named Page Party Tier",
  );
  expect(model.topLevel).toEqual([{ name: "shop", type: "shop.Shop" }]);
  expect(outlineOf(model, "shop.Shop")).toEqual([
    "static LIMIT: integer 1..1 read-only",
    "code: text 0..1 read-only",
    "größen: decimal 0..*",
    "logo: text 0..1",
  ]);
});

it("pairs getters with setters, inherited ones too, and keeps other methods", () => {
  expect(outline("Customer")).toEqual([
    "tier: shop.Shop.Tier 0..1 read-only",
    "active: boolean 1..1",
    "URL: text 0..1 read-only",
    "age: integer 0..1",
    "tags: text 0..* read-only",
    "lines: shop.Shop.Line 0..* read-only",
    "name: text 0..1",
    "password: text 0..1 write-only",
  ]);
  expect(classOf("Customer").methods).toMatchObject([
    { name: "Customer", parameters: [{ name: "tier", type: "shop.Shop.Tier" }] },
    { name: "setTier", returns: "void" },
    { name: "register", returns: "boolean" },
  ]);
});

it("makes domains of enums and of constants that list every value", () => {
  expect(classOf("Tier")).toMatchObject({ valueType: "text", domain: [{ name: "GOLD" }, { name: "SILVER" }] });
  expect(classOf("Colour").domain).toMatchObject([{ name: "red" }, { name: "blue" }]);
  expect(classOf("Money").domain).toBeUndefined();
});

it("reads records", () => {
  expect(outline("Line")).toEqual([
    "product: text 0..1 read-only",
    "quantity: integer 1..1 read-only",
    "prices: shop.Shop.Money 0..* read-only",
  ]);
});

it("inherits through hidden and generic classes", () => {
  expect(classOf("Party").supertypes).toEqual(["shop.Shop.Named"]);
  expect(attributesOf(model, "shop.Shop.Customer").map(({ attribute }) => attribute.name)).toContain("created");
  expect(outline("Customers")).toEqual(["items: shop.Shop.Customer 0..*"]);
});

it("keeps the model through an export", () => expect(reloaded(model)).toEqual(model));

it.each([
  ["cut short", JAR.subarray(0, 3000), "This is not a JAR, or it is damaged"],
  ["of sources", zipSync({ "A.java": new Uint8Array(1) }), "has no .class files"],
  ["with nothing public", zipSync({ "A.class": ENTRIES["shop/Shop$Audited.class"] }), "has no public class"],
  ["with a false class", zipSync({ ...ENTRIES, "A.class": new Uint8Array(9) }), '"A.class" is not a class file'],
  ["with half a class", zipSync({ "A.class": ENTRIES["shop/Shop.class"].subarray(0, 99) }), '"A.class" is cut short'],
])("refuses a JAR %s", (_, bytes, cause) => {
  expect(() => load({ "m.jar": bytes })).toThrow(cause);
});

it("refuses classes that unpack to more than the limit, but not other large entries", () => {
  limits.fileSize = 1;
  const large = new Uint8Array(600_000);
  expect(() => load({ "m.jar": zipSync({ "A.class": large, "B.class": large }) })).toThrow("--max-file-size");
  expect(load({ "m.jar": zipSync({ ...ENTRIES, a: large, b: large }) })).toEqual(model);
});

/** What every answer holds besides the parameters, as classes, so that OpenAPI and WSDL say the same of it. */
import type { Attribute, DomainValue, ModelClass } from "../../authoring/model/model.js";
import { DECISION, DECISION_ID } from "./names.js";

export const ERROR = "rulewright:Error";

/** By default it is optional. */
export const part = (name: string, type: string, more: Partial<Attribute> = {}): Attribute => ({
  name,
  type,
  least: 0,
  most: 1,
  access: "read-write",
  properties: {},
  ...more,
});

export const classOf = (name: string, attributes: readonly Attribute[]): ModelClass => ({
  name,
  attributes,
  supertypes: [],
  methods: [],
  properties: {},
});

const one = (name: string, type: string, more?: Partial<Attribute>): Attribute =>
  part(name, type, { least: 1, ...more });
const many = (name: string, type: string): Attribute => part(name, type, { most: null });
const nullable = (name: string): Attribute => part(name, "text", { properties: { nullable: "true" } });
const among = (...names: string[]): DomainValue[] => names.map((name) => ({ name, properties: {} }));
const position = [one("line", "integer"), one("column", "integer")];

export const ID_PART = part(DECISION_ID, "text", { documentation: "Echoed if it is given, and else generated." });
export const DECISION_PART = one(DECISION, "rulewright:Decision");

/** The attributes are in the order in which an XML answer has them. */
export const ANSWER_CLASSES: readonly ModelClass[] = [
  classOf("rulewright:Decision", [
    one("valid", "boolean", { documentation: "No finding is an error or fatal. With warnings, that may mean little." }),
    { ...many("warnings", "rulewright:Warning"), documentation: "Why the message may not have been fully checked." },
    one("ruleset", "text", { documentation: "APP/VERSION/RULESET, or APP/RULESET, of the rules that answered." }),
    one("phase", "text"),
    one("rulesFired", "integer", { documentation: "0 means that no rule applied to this message." }),
    many("findings", "rulewright:Finding"),
    many("printed", "text"),
  ]),
  classOf("rulewright:Finding", [
    one("kind", "text", { domain: among("assert", "report", "error") }),
    nullable("id"),
    one("severity", "text", { domain: among("fatal", "error", "warning", "info") }),
    one("text", "text"),
    one("location", "text", { documentation: "The path of the node in the message, as fn:path writes it." }),
    ...position,
    one("test", "text"),
    nullable("pattern"),
    nullable("rule"),
    ...["code", "flag", "role", "see"].map((name) => part(name, "text")),
    many("diagnostics", "rulewright:Note"),
    many("properties", "rulewright:Note"),
    one("source", "rulewright:Source"),
  ]),
  classOf("rulewright:Warning", [one("code", "text"), one("text", "text")]),
  classOf("rulewright:Note", [one("id", "text"), one("text", "text"), part("language", "text")]),
  classOf("rulewright:Source", [one("file", "text"), ...position]),
  classOf(ERROR, [one("code", "text"), one("message", "text"), many("details", "rulewright:Detail")]),
  classOf("rulewright:Detail", [...position, one("code", "text"), one("text", "text")]),
];

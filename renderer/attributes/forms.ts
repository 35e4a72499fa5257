import type { Template, TemplateField } from "../../main/authoring/templates/template.js";
import type { Name } from "../../main/engine/tree/names.js";
import type { Rules } from "../state/rules.js";
import { isSentence } from "../state/sentences.js";
import { isTable } from "../state/tables.js";
import type { Item } from "../state/tree.js";
import { fieldName, foreignAttribute, TEMPLATE } from "../templates/foreign.js";

export interface FieldSpec {
  /** The attribute. For the types `title` and `message`, only a key. */
  readonly name: string;
  readonly label: string;
  readonly help: string;
  readonly type: "xpath" | "plain" | "choice" | "title" | "message";
  /** An emptied field leaves a required attribute empty, and removes any other. */
  readonly required?: boolean;
  /** Shown only when the element has it. */
  readonly rare?: boolean;
  /** The choices or, for a plain field, suggestions. */
  readonly values?: (rules: Rules) => readonly string[];
  /** What the document's template says of it. */
  readonly custom?: TemplateField;
  /** The attribute of a field that only the template has. */
  readonly foreign?: Name;
}

const field =
  (type: FieldSpec["type"]) =>
  (name: string, label: string, help: string, more: Partial<FieldSpec> = {}): FieldSpec => ({
    name,
    label,
    help,
    type,
    ...more,
  });

const plain = field("plain");
const xpath = field("xpath");
const choice = field("choice");
const required = { required: true };
const rare = { rare: true };
const ids = (items: readonly Item[]): string[] => items.flatMap((item) => item.attribute("id") ?? []);
const isAbstract = (item: Item): boolean => item.attribute("abstract") === "true";

const title = field("title")("#title", "Title", "A heading for people. It appears in reports.");
const message = (help: string): FieldSpec =>
  field("message")("#message", "Message", `${help} {expression} fills in a value.`);
const id = (help: string, more?: Partial<FieldSpec>): FieldSpec => plain("id", "Id", help, more);
const abstract = (help: string): FieldSpec => choice("abstract", "Abstract", help, { values: () => ["true", "false"] });
const severities = { values: () => ["fatal", "error", "warning", "info"] };
const see = plain("see", "See", "The address of a page that explains this.");

const assertion = (testHelp: string): FieldSpec[] => [
  xpath("test", "Test", testHelp, required),
  message("What the finding says."),
  id("Names the assertion in findings and reports."),
  plain("severity", "Severity", "Fatal, error, warning or info. It wins over flag and role.", {
    ...severities,
    ...rare,
  }),
  plain("flag", "Flag", "Sets the severity: fatal, error, warning or info.", severities),
  plain("role", "Role", "A label for the finding; its severity if there is no flag.", severities),
  xpath("subject", "Subject", "The node to point at, if not the rule’s context."),
  plain("diagnostics", "Diagnostics", "Ids of diagnostics that add detail, separated by spaces.", {
    values: ({ tree }) => ids(tree.members(tree.root, "diagnostics").flatMap((each) => tree.members(each))),
  }),
  plain("properties", "Properties", "Ids of properties for programs, separated by spaces."),
  see,
];

const FORMS: Readonly<Record<string, readonly FieldSpec[]>> = {
  schema: [
    title,
    choice("queryBinding", "Query binding", "The language of the expressions. Unset means XPath 1.0.", {
      values: () => ["xslt", "xslt2", "xslt3", "xpath2", "xpath3", "xpath31", "xquery3", "xquery31"],
    }),
    choice("defaultPhase", "Default phase", "Runs when no phase is asked for. Unset runs every pattern.", {
      values: ({ phases }) => ids(phases),
    }),
    plain("schemaVersion", "Version", "Your own version of these rules. It appears in reports."),
    id("Names the schema."),
  ],
  ns: [
    plain("prefix", "Prefix", "Stands for the namespace in expressions.", required),
    plain("uri", "Namespace", "Exactly as the messages declare it.", required),
  ],
  let: [
    plain("name", "Name", "Expressions read the variable as $name.", required),
    xpath("value", "Value", "In a rule it starts from the context; elsewhere, from the root."),
    plain("as", "Type", "The type of the value, such as xs:decimal.", rare),
  ],
  param: [
    plain("name", "Name", "The abstract pattern writes it as $name.", required),
    xpath("value", "Value", "The text that takes the place of $name.", required),
  ],
  phase: [id("The name by which this phase is chosen.", required), see],
  active: [
    choice("pattern", "Pattern", "A pattern that runs in this phase.", {
      ...required,
      values: ({ patterns }) => ids(patterns.filter((pattern) => !isAbstract(pattern))),
    }),
  ],
  pattern: [
    id("Phases name the pattern by this."),
    title,
    plain("name", "Name", "The pattern’s heading in Schematron 1.5 and 1.6.", rare),
    abstract("An abstract pattern runs only through its instances."),
    choice("is-a", "Instance of", "The abstract pattern that this fills in with parameters.", {
      values: ({ patterns }) => ids(patterns.filter(isAbstract)),
    }),
    xpath("documents", "Documents", "Addresses of other documents to check instead."),
    see,
  ],
  rule: [
    xpath("context", "Context", "The nodes to check. In a pattern, the first match wins."),
    id("Names the rule, so that others can extend it."),
    abstract("An abstract rule runs only where another extends it."),
    plain("role", "Role", "A label for the nodes that this rule checks."),
    xpath("subject", "Subject", "The node that findings point at, if not the context."),
    see,
  ],
  assert: assertion("Must be true. If it is false, there is a finding."),
  report: assertion("If it is true, there is a finding."),
  extends: [
    plain("rule", "Rule", "The abstract rule whose assertions also run here.", {
      values: ({ patterns, tree }) => ids(patterns.flatMap((each) => tree.members(each, "rule")).filter(isAbstract)),
    }),
    plain("href", "File", "A file that holds that rule.", rare),
  ],
  include: [plain("href", "File", "The file whose content stands here, relative to this one.", required)],
  diagnostic: [id("Assertions name the diagnostic by this.", required), message("The added detail.")],
  property: [id("Assertions name the property by this.", required), plain("role", "Role", "What the value is for.")],
};

/** The element whose form stands for a node: inside an assertion's text, the assertion. */
export const formOwner = (lineage: readonly Item[]): Item | undefined =>
  lineage
    .slice(lineage.findIndex(isTable) + 1)
    .find((item) => item.isElement && !isSentence(item) && (!item.role || item.role in FORMS));

const customise = (spec: FieldSpec, custom: TemplateField | undefined): FieldSpec =>
  custom ? { ...spec, custom, label: custom.label || spec.label, help: custom.description ?? spec.help } : spec;

/** An element's fields: those of its role, those that the template adds, then any other attribute that it has. */
export function fieldsOf(item: Item, template?: Template): FieldSpec[] {
  const known = FORMS[item.role] ?? [];
  const fields = template?.fields ?? [];
  const customOf = (name: string): TemplateField | undefined =>
    fields.find(({ key }) => key === `${item.role}.${name.replace("#", "")}`);
  const shown = known
    .filter(({ name, rare: hidden }) => !hidden || item.attribute(name) !== undefined || customOf(name))
    .map((spec) => customise(spec.rare && !customOf(spec.name) ? { ...spec, ...required } : spec, customOf(spec.name)));
  const added = fields.flatMap((custom) => {
    if (custom.foreign?.role === item.role) {
      const { local } = custom.foreign;
      return customise(plain(`field:${local}`, local, "", { foreign: fieldName(local) }), custom);
    }
    const name = custom.key.slice(item.role.length + 1);
    const isMissing = !custom.foreign && customOf(name) === custom && !shown.some((spec) => spec.custom === custom);
    return isMissing ? customise(plain(name, name, ""), custom) : [];
  });
  const taken = new Set([
    item.role === "schema" ? foreignAttribute(item, TEMPLATE)?.name : undefined,
    ...[...known, ...added].map(({ name, foreign }) => (foreign ? foreignAttribute(item, foreign)?.name : name)),
  ]);
  const others = item.attributes
    .filter(({ name }) => !/^xmlns(:|$)/.test(name) && !taken.has(name))
    .map(({ name }) => plain(name, name, "Another attribute. The Tree view can remove it.", required));
  // A document's own fields follow its title, since they are what its authors fill in.
  return [...shown.toSpliced(item.role === "schema" ? 1 : shown.length, 0, ...added), ...others];
}

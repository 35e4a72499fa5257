/** JUnit's XML, as Ant and Surefire write it and CI servers read it. It knows nothing of what was tested. */
import { escapeAttribute, escapeText } from "../engine/tree/serialize.js";

export interface TestFault {
  /** A `failure` is a wrong answer; an `error` is no answer. */
  readonly kind: "failure" | "error" | "skipped";
  readonly message: string;
  readonly type?: string;
  readonly details?: string;
}

export interface TestCase {
  readonly name: string;
  /** By default, the suite's name. */
  readonly className?: string;
  readonly file?: string;
  readonly line?: number;
  readonly seconds?: number;
  /** At most one, since many readers show only the first. Without one, the case has passed. */
  readonly fault?: TestFault;
  readonly output?: string;
}

export interface TestSuite {
  readonly name: string;
  readonly started?: Date;
  readonly properties?: Readonly<Record<string, string>>;
  readonly cases: readonly TestCase[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const start = (name: string, attributes: Attributes): string =>
  Object.entries(attributes).reduce(
    (tag, [key, value]) => (value === undefined ? tag : `${tag} ${key}="${escapeAttribute(String(value))}"`),
    `<${name}`,
  );

const leaf = (name: string, attributes: Attributes, text = ""): string =>
  `      ${start(name, attributes)}${text === "" ? "/>" : `>${escapeText(text)}</${name}>`}\n`;

function totals(cases: readonly TestCase[]): Attributes {
  const count = (kind: TestFault["kind"]): number => cases.filter(({ fault }) => fault?.kind === kind).length;
  return {
    tests: cases.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
    time: cases.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3),
  };
}

function caseXml({ name, className, file, line, seconds = 0, fault, output }: TestCase, suite: string): string {
  const tag = start("testcase", { name, classname: className ?? suite, file, line, time: seconds.toFixed(3) });
  const content =
    (fault ? leaf(fault.kind, { message: fault.message, type: fault.type }, fault.details) : "") +
    (output ? leaf("system-out", {}, output) : "");
  return content === "" ? `    ${tag}/>\n` : `    ${tag}>\n${content}    </testcase>\n`;
}

/** The document, in pieces. */
export function* toJunit(name: string, suites: readonly TestSuite[]): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `${start("testsuites", { name, ...totals(suites.flatMap(({ cases }) => cases)) })}>\n`;
  for (const suite of suites) {
    // Ant's schema allows no time zone. This is UTC.
    const timestamp = suite.started?.toISOString().slice(0, 19);
    yield `  ${start("testsuite", { name: suite.name, ...totals(suite.cases), timestamp })}>\n`;
    const properties = Object.entries(suite.properties ?? {}).map(([key, value]) =>
      leaf("property", { name: key, value }),
    );
    if (properties.length > 0) yield `    <properties>\n${properties.join("")}    </properties>\n`;
    for (const each of suite.cases) yield caseXml(each, suite.name);
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

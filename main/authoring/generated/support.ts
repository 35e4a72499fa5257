/**
 * The XSLT functions that generated rules share. Each is written into a file once, when it is first needed. Files keep
 * their copies, so a function whose meaning has to change gets a new name.
 */
import { type Markup, markup } from "./markup.js";

interface Definition {
  /** Types, by the names of the parameters. */
  readonly takes: Readonly<Record<string, string>>;
  readonly gives: string;
  readonly body: string;
}

const MAP = "Q{http://www.w3.org/2005/xpath-functions/map}";

/** A value that is blank, as JSON's null and XML's nil are, is missing. */
const reader = (type: string, conversion: string): Definition => ({
  takes: { values: "item()*" },
  gives: `xs:${type}*`,
  body: `for $text in $values ! normalize-space(string())[. ne ''] return ${conversion}`,
});

const NOT_NULL = "[not(@null = 'true' or @*:nil = ('true', '1'))]";

const listed = (words: string): string =>
  `string-join((string-join(${words}[position() lt last()], ', ')[. ne ''], ${words}[last()]), ' and ')`;

const DEFINITIONS = {
  present: { takes: { nodes: "node()*" }, gives: "node()*", body: `$nodes${NOT_NULL}` },
  text: { takes: { nodes: "node()*" }, gives: "xs:string*", body: `$nodes${NOT_NULL} ! string()` },
  // A double would lose digits, so an exponent becomes an exact power of ten.
  number: reader(
    "decimal",
    String.raw`if (matches($text, '^[^eE]+[eE][+\-]?0*\d\d?\d?$')) then
      let $parts := tokenize($text, '[eE]'), $power := xs:integer($parts[2]),
      $zeros := string-join((2 to abs($power)) ! '0')
      return xs:decimal($parts[1]) * xs:decimal(if ($power lt 0) then '0.' || $zeros || '1'
      else if ($power gt 0) then '10' || $zeros else '1')
      else xs:decimal($text)`,
  ),
  boolean: reader("boolean", "xs:boolean($text)"),
  date: reader("date", String.raw`xs:date(replace($text, '(T\d.*|Z|[+\-]\d\d:\d\d)$', ''))`),
  dateTime: reader("dateTime", "if (contains($text, 'T')) then xs:dateTime($text) else xs:dateTime(xs:date($text))"),
  time: reader("time", "xs:time($text)"),
  duration: reader(
    "duration",
    `if ($text castable as xs:dayTimeDuration) then xs:dayTimeDuration($text)
      else if ($text castable as xs:yearMonthDuration) then xs:yearMonthDuration($text) else xs:duration($text)`,
  ),
  round: {
    takes: { number: "xs:decimal?", places: "xs:decimal?" },
    gives: "xs:decimal?",
    body: "$places ! (if ($number lt 0) then -round(-$number, xs:integer(.)) else round($number, xs:integer(.)))",
  },
  "years-between": {
    takes: { from: "xs:date?", to: "xs:date?" },
    gives: "xs:integer?",
    body: `let $days := ($from, $to) ! (year-from-date(.) * 10000 + month-from-date(.) * 100 + day-from-date(.))
      return ($days[2] - $days[1]) idiv 10000`,
  },
  // Of a missing fact, every state is still possible.
  states: {
    takes: { passes: "xs:boolean*" },
    gives: "xs:string+",
    body: `if (empty($passes)) then ('yes', 'no', 'both')
      else if (not($passes = false())) then 'yes' else if ($passes = true()) then 'both' else 'no'`,
  },
  listed: { takes: { words: "xs:string*" }, gives: "xs:string", body: listed("$words") },
  scenarios: {
    takes: { names: "xs:string*" },
    gives: "xs:string",
    body: `if ($names = 'default') then 'By default' else (if (count($names) gt 1) then 'Scenarios ' else 'Scenario ')
      || ${listed("$names")}`,
  },
  "csv-rows": {
    takes: { text: "xs:string", delimiter: "xs:string" },
    gives: "map(*)*",
    body: String.raw`let $cell := '("[^"]*")+|[^"\n' || $delimiter || '][^\n' || $delimiter || ']*',
      $lines := replace(replace($text, '^' || codepoints-to-string(65279), ''), '\r\n?', codepoints-to-string(10)),
      $rows := (analyze-string($lines, '(' || $cell || '|[' || $delimiter || '])+')/*:match
      ! array { analyze-string(. || $delimiter, '(' || $cell || ')?[' || $delimiter || ']')/*:match
      ! substring(., 1, string-length(.) - 1)
      ! (if (starts-with(., '"')) then replace(substring(., 2, string-length(.) - 2), '""', '"') else .)
      ! replace(., '^\s+|\s+$', '') })[?* != ''],
      $names := $rows[1]?*
      return for $row in tail($rows)
      return ${MAP}merge(for $at in 1 to count($names) return $row?*[$at][. ne ''] ! map { $names[$at]: . })`,
  },
  "json-rows": {
    takes: { text: "xs:string" },
    gives: "map(*)*",
    body: `json-to-xml($text)/*/* ! ${MAP}merge((*:string | *:number | *:boolean) ! map { string(@key): string() })`,
  },
} satisfies Record<string, Definition>;

export type SupportFunction = keyof typeof DEFINITIONS;

/** `rw` and `xs` are the prefixes that expressions use for those namespaces. */
export function supportFunction(name: SupportFunction, rw: string, xs: string): Markup {
  const { takes, gives, body }: Definition = DEFINITIONS[name];
  const written = (text: string): string => text.replace(/\bxs:/g, `${xs}:`).replace(/\n +/g, "\n");
  return markup(
    "xsl:function",
    { name: `${rw}:${name}`, as: written(gives) },
    ...Object.entries(takes).map(([parameter, type]) => markup("xsl:param", { name: parameter, as: written(type) })),
    markup("xsl:sequence", { select: written(body) }),
  );
}

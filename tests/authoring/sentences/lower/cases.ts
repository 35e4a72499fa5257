/** A sentence for every operator, with what it gives for `ORDER`. For an empty order, none gives an error. */
export const ORDER = `<order code="A-1"><name>O'Brien &amp; {Sons}</name><country>FR</country><total>0.3</total>
  <paid>1</paid><urgent>false</urgent><start>2024-01-31</start><deadline>2026-01-30+02:00</deadline>
  <stamp>2024-01-31T23:30:00</stamp><slot>09:30:00</slot><tag>a</tag><tag>b</tag>
  <line><price>0.1</price><quantity>2</quantity><part><weight>1</weight></part><part><weight>9</weight></part></line>
  <line><price>2e-1</price><quantity>0</quantity></line></order>`;

const o = (words: string): string => words.replaceAll(/@(\w+)/g, "the $1 of the order");

const all = <T>(cases: [string, T][]): [string, T][] => cases.map(([words, result]) => [o(words), result]);

export const CONDITIONS = all([
  ["@total is 0.1 + 0.2", true],
  ["@total is not 0.3", false],
  ["@total is less than 0.3", false],
  ["@total is at most 0.3", true],
  ["@total is more than 0.3", false],
  ["@total is not more than 0.3", true],
  ["@total is at least 0.3", true],
  ["@total is between 0.3 and 1", true],
  ["@total is not between 0.3 and 1", false],
  ['@country is one of {"FR", "DE"}', true],
  ['@country is not one of {"FR", "DE"}', false],
  ['@tags contain "b"', true],
  ["@name is present", true],
  ["@address is absent", true],
  ["@comment is empty", true],
  ["@lines are not empty", true],
  ['@name contains "\'Brien &"', true],
  ['@name does not contain "x"', true],
  ['@name starts with "O"', true],
  ['@name ends with "{Sons}"', true],
  ['@code matches "^A-[0-9]$"', true],
  ["the order is paid and the order is not urgent", true],
  ["the order is urgent or @total is 1", false],
  ["it is not true that (the order is paid and the order is urgent)", true],
  ["@start is before @deadline", true],
  ["@start is before today", true],
  ["@stamp is on or before @start", true],
  ["@slot is after 09:00", true],
  ["the price of each line of the order is more than 0", true],
  ["the quantity of each line of the order is more than 0", false],
  ["the quantity of some line of the order is 0", true],
  ["the quantity of no line of the order is 0", false],
  ['@country is listed as the country in "tax rates.csv"', true],
  ['the near in "zones.json" where the country is @country is true', true],
  ["@total is positive and is below 1", true],
  ['@country is "DE" or "FR"', true],
  ["the order has more than one line", true],
  ["the order has no line where its quantity is zero", false],
  ["@tags are unique", true],
  ["the price of each line of the order is unique", true],
  ["@stamp is before now", true],
  // A test of a missing value is met neither way round.
  ["@discount is more than 5", false],
  ["@discount is not more than 5", false],
  ["@discount is not between 1 and 2", false],
  ['@comment does not contain "x"', false],
  ["@name contains @comment", false],
  ['@comment is not one of {"x"}', false],
  ["it is not true that @discount is 5", false],
]);

export const VALUES = all([
  ['"<" + @name + "> $total"', "<O'Brien & {Sons}> $total"],
  ['@country + " " + @total', "FR 0.3"],
  ["the length of @country", "2"],
  ["@name in upper case", "O'BRIEN & {SONS}"],
  ["@country in lower case", "fr"],
  ["1 - (@total - 2) * 3", "6.1"],
  ["10 / (4 / 2) / 8", "0.625"],
  ["1 / 3 rounded to 4 decimal places", "0.3333"],
  ["@total / (@total - 0.3)", ""],
  ["-@total * 5 rounded", "-2"],
  ["the absolute value of (1 - 3)", "2"],
  ["20% of @total", "0.06"],
  ["@discount + 1", ""],
  ["the number of @lines", "2"],
  ["the number of lines of the order where the quantity of the line is more than 0", "1"],
  ["the sum of the prices of @lines", "0.3"],
  ["the sum of the price of each line of the order * the quantity of the line + 1", "1.2"],
  ["the sum of the weight of each part of each line of the order * the price of the line", "1"],
  ["the maximum of 1 and @total * 10", "3"],
  ["the earlier of @deadline and @stamp", "2024-01-31"],
  ['"Tags: " + the order\'s tags', "Tags: a, b"],
  ["the minimum of the prices of @lines", "0.1"],
  ["the maximum of the prices of @lines", "0.2"],
  ["the average of the prices of @lines", "0.15"],
  ["@start + 30 days", "2024-03-01"],
  ["@start - 2 weeks", "2024-01-17"],
  ["@start + 1 month", "2024-02-29"],
  ["@start + 2 years", "2026-01-31"],
  ['the day of @start + "/" + the month of @stamp + "/" + the year of @start', "31/1/2024"],
  ["the days between @start and @deadline", "730"],
  ["the years between @start and @deadline", "1"],
  ['the rate in "tax rates.csv" where the country is @country', "0.2"],
  ['the label in "tax rates.csv" where the rate is 0.20', 'France; "metropolitan"'],
  ['the zone in "zones.json" where the country is "FR"', "10"],
  ['the zone in "zones.json" where the country is "DE"', ""],
]);

/** With the places of their findings, below the order. */
export const CONSTRAINTS = all([
  ["@total must be at least 1", ["/total"]],
  ["@discount must not be more than 1", [""]],
  ['the city of @address must be "Paris"', [""]],
  ['@code must be "B"', ["/@code"]],
  ["the price of each line of the order must be more than 1", ["/line/price", "/line[2]/price"]],
  ["the order must be urgent and the quantity of each line of the order must be 2", ["/urgent", "/line[2]/quantity"]],
  [
    "for each line of the order where the quantity of the line is 0, the price of the line must be 0",
    ["/line[2]/price"],
  ],
  [
    "for each line of the order, for each part of the line, the weight of the part must be at most the quantity of the line",
    ["/line/part[2]/weight"],
  ],
  ["the quantity of each line of the order must be positive unless its price is 0.1", ["/line[2]/quantity"]],
  ["@total must be 1 unless @discount is more than 0", ["/total"]],
  [
    "if @total is 1 then @total must be 1; else if @discount is 1 then @name must be absent; else @code must be absent",
    ["/@code"],
  ],
  ["definitions set 'o' to an order where its total is 0.3; then the code of 'o' must be absent", ["/@code"]],
  [
    'for each line of the order, for each tag of the order, if the tag is "b" then the quantity of the line must be 2',
    ["/line[2]/quantity"],
  ],
  ['for each tag of the order, the tag must be "a"', ["/tag[2]"]],
  ["if @discount is more than 0 then @total must be 0.3; else @total must be 1;", ["/total"]],
  ["definitions set 'limit' to 2 * @total; the sum of the prices of @lines must be at least 'limit';", [""]],
]);

const PAIRS = o("definitions set 'a' to a line in @lines; set 'b' to a line in @lines where this line is not 'a';");

/** Sentences with loops that are not one inside the other, with the texts of their findings. */
export const JOINS = all([
  [
    "for each line of the order, for each tag of the order, print the tag + the quantity of the line",
    ["a2; b2", "a0; b0"],
  ],
  [
    `${PAIRS} if the price of 'a' is less than the price of 'b' then print the price of 'b'; else print "top"`,
    ["0.2", "top"],
  ],
  [
    `${PAIRS} set 'gap' to b's price - a's price; then 'gap' must be positive with the message "By " + 'gap'`,
    ["By -0.1"],
  ],
  ["for each size in { 1, 2 }, print the size * 2", ["2; 4"]],
  [
    'if the order is paid then print "paid"; for each tag of the order: - print the tag; print "end"',
    ["paid", "end", "a", "b"],
  ],
]);

/** With an order before and after, as XML and as JSON. */
export const ACTIONS = all<[string, string, object, object]>([
  ["set @total to 1 + 1", ["<total>1</total>", "<total>2</total>", { total: 1 }, { total: 2 }]],
  [
    "set @total to 2",
    ["<name/><paid>1</paid>", "<name/><total>2</total><paid>1</paid>", { total: null }, { total: 2 }],
  ],
  ['set @name to "7"', ["<name/>", "<name>7</name>", {}, { name: "7" }]],
  ["make it true that the order is paid", ["<paid>0</paid>", "<paid>true</paid>", {}, { paid: true }]],
  ["set @total to @discount", ["<total>1</total>", "<total>1</total>", { total: 1 }, { total: 1 }]],
  [
    "set the floor of @address to 3",
    ["<tag>a</tag>", "<address><floor>3</floor></address><tag>a</tag>", { address: null }, { address: { floor: 3 } }],
  ],
  [
    "set the floor of @address to 4",
    ["<address/>", "<address><floor>4</floor></address>", {}, { address: { floor: 4 } }],
  ],
  ['add "b" to @tags', ["<tag>a</tag><line/>", "<tag>a</tag><tag>b</tag><line/>", { tag: ["a"] }, { tag: ["a", "b"] }]],
  ['add "c" to @tags', ["<line/>", "<tag>c</tag><line/>", { tag: null }, { tag: ["c"] }]],
  ['add "d" to @tags', ["<name/>", "<name/><tag>d</tag>", {}, { tag: ["d"] }]],
  [
    "for each line of the order, for each tag of the order, if the quantity of the line is the length of the tag then set the price of the line to 2 * the length of the tag",
    [
      "<tag>ab</tag><line><quantity>2</quantity></line><line><quantity>3</quantity></line>",
      "<tag>ab</tag><line><price>4</price><quantity>2</quantity></line><line><quantity>3</quantity></line>",
      { tag: ["ab", "cd"], line: [{ quantity: 2 }, { quantity: 3 }] },
      { tag: ["ab", "cd"], line: [{ price: 4, quantity: 2 }, { quantity: 3 }] },
    ],
  ],
  [
    'for each line of the order, for each size in { 1, 2 }, add "s" + the size to @tags',
    [
      "<line/>",
      "<tag>s1</tag><tag>s2</tag><line/>",
      { line: [{}], tag: ["a"] },
      { line: [{}], tag: ["a", "s1", "s2"] },
    ],
  ],
  ['remove "a" from @tags', ["<tag>a</tag><tag>b</tag>", "<tag>b</tag>", { tag: ["a", "b"] }, { tag: ["b"] }]],
  ["remove @name", ["<name>a</name><tag/>", "<tag/>", { name: "a", total: 1 }, { total: 1 }]],
  [
    "for each line of the order, set the price of the line to the quantity of the line * 2",
    [
      "<line><quantity>1</quantity></line><line/>",
      "<line><price>2</price><quantity>1</quantity></line><line/>",
      { line: [{ quantity: 1 }, null] },
      { line: [{ price: 2, quantity: 1 }, null] },
    ],
  ],
]);

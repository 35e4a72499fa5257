/** Sentences about the shop, each with its tree. */

export const CONDITIONS = [
  ['the name of customer contains "Smith"', 'contains(customer.name, "Smith")'],
  ["the name of 'the customer' does not contain “a”", 'not(contains(customer.name, "a"))'],
  ['The First Name OF ‘the customer’ Starts With "J"', 'starts-with(customer.firstName, "J")'],
  [
    'the city of the address of the customer of the order ends with "\\"x"',
    'ends-with(order.customer.address.city, ""x")',
  ],
  ['the name of the customer matches "^\\d+$"', 'matches(customer.name, "^\\d+$")'],
  ["the name of the customer is not empty", "not(empty(customer.name))"],
  ["the address of the customer is present", "present(customer.address)"],
  ["the address of the customer is null", "not(present(customer.address))"],
  ["the address of the customer is not null", "present(customer.address)"],
  ["the amount of the loan is at most 1,000,000.50", "at-most(loan.amount, 1000000.50)"],
  ["the amount of the loan is greater than or equal to -1", "at-least(loan.amount, -1)"],
  ["the amount of the loan != 3", "not(equals(loan.amount, 3))"],
  ["the total of the order > 3", "more(order.total, 3)"],
  [
    "the age of the customer is between 18 and 65 and the loan is approved",
    "and(between(customer.age, 18, 65), loan.approved)",
  ],
  ["1 + 2 * 3 - 4 / 5 < (1 + 2) * 3", "less(subtract(add(1, multiply(2, 3)), divide(4, 5)), multiply(add(1, 2), 3))"],
  ["10 - 2 - 3 is 5", "equals(subtract(subtract(10, 2), 3), 5)"],
  [
    "the amount of the loan * 1.1 rounded to 2 decimal places equals 3",
    "equals(round(multiply(loan.amount, 1.1), 2), 3)",
  ],
  ["5% of the amount of the loan is less than 3", "less(multiply(divide(5, 100), loan.amount), 3)"],
  ['the name of the customer + " " + 1 is "a"', 'equals(join(join(customer.name, " "), 1), "a")'],
  ["the length of the name of the customer is 1", "equals(length(customer.name), 1)"],
  ['the name of the customer in upper case is "A"', 'equals(upper-case(customer.name), "A")'],
  [
    "the date of birth of the customer plus 18 years is after today",
    "more(add(customer.dateOfBirth, years(18)), today())",
  ],
  ['the start of the loan is on or before "2030-02-28"', "at-most(loan.start, 2030-02-28)"],
  ["the signed at of the loan is before 2030-02-28T10:30", "less(loan.signedAt, 2030-02-28T10:30:00)"],
  ["the year of the date of birth of the customer is 2000", "equals(year-of(customer.dateOfBirth), 2000)"],
  [
    "the number of days between the start of the loan and today is more than 30",
    "more(days-between(loan.start, today()), 30)",
  ],
  ["the category of the customer is gold", 'equals(customer.category, "Gold")'],
  ["the category of the customer is Not rated", 'equals(customer.category, "Not rated")'],
  [
    'the category of the customer is not one of { Gold, "Silver" }',
    'not(one-of(customer.category, {"Gold" "Silver"}))',
  ],
  [
    "the country of the address of the customer is NO or the loan is approved",
    'or(equals(customer.address.country, "NO"), loan.approved)',
  ],
  ["the age of the customer is one of {1,200}", "one-of(customer.age, {1 200})"],
  ['the tags of the customer contain "a"', 'one-of("a", customer.tags)'],
  ["the loan is not approved", "not(loan.approved)"],
  ["the loan does not have guarantor", "not(loan.hasGuarantor)"],
  ["the approved of the loan is false", "equals(loan.approved, false)"],
  ['the terms and conditions of the loan is "a"', 'equals(loan.termsAndConditions, "a")'],
  ["the number of seats of the order is 2", "equals(order.numberOfSeats, 2)"],
  ["the number of lines of the order is 2", "equals(count(order.lines), 2)"],
  ["1 is 1 or 2 is 2 and it is not true that 3 is 3", "or(equals(1, 1), and(equals(2, 2), not(equals(3, 3))))"],
  ["(1 is 1 or 2 is 2) and 3 is 3", "and(or(equals(1, 1), equals(2, 2)), equals(3, 3))"],
  ["1 is 1 or 2 is 2, and 3 is 3", "and(or(equals(1, 1), equals(2, 2)), equals(3, 3))"],
  [
    "all of the following conditions are true:\n- 1 is 1\n- any of the following conditions is true:\n  - 2 is 2\n  - 3 is 3\n- 4 is 4,",
    "and(and(equals(1, 1), or(equals(2, 2), equals(3, 3))), equals(4, 4))",
  ],
  [
    "none of the following conditions are true : - 1 is 1 - the loan is approved",
    "not(or(equals(1, 1), loan.approved))",
  ],
  [
    "the price of each line of the order is more than the quantity of the line",
    "each($line in order.lines: more($line.price, $line.quantity))",
  ],
  ["the price of no line of the order is 0", "not(some($line in order.lines: equals($line.price, 0)))"],
  ['some tag of the customer starts with "a"', 'some($tag in customer.tags: starts-with($tag, "a"))'],
  ["for each line of the order, the price of it is 1", "each($line in order.lines: equals($line.price, 1))"],
  [
    "there is at least one order line in the lines of the order where the price of this order line is 1 and 2 is 2",
    "some($order line in order.lines: and(equals($order line.price, 1), equals(2, 2)))",
  ],
  ["there is no line in the lines of the order", "equals(count(order.lines), 0)"],
  ["there are at least 2 lines in the lines of the order", "at-least(count(order.lines), 2)"],
  [
    "the number of lines of the order where the price of the line is 0 is more than 1",
    "more(count(where($line in order.lines: equals($line.price, 0))), 1)",
  ],
  [
    "the sum of the prices of the lines of the order is the total of the order",
    "equals(sum(order.lines.price), order.total)",
  ],
  ["the average of the price of each line of the order is 1", "equals(average(order.lines.price), 1)"],
  [
    "the maximum of { 1, the rate of the loan } is the minimum of the rate of the taxes of the lines of the order",
    "equals(greatest({1 loan.rate}), least(order.lines.taxes.rate))",
  ],
  [
    'the base rate in "rates.csv" where the country is "DE" and the year is 2030 is at most the rate of the loan',
    'at-most(rates.csv[country="DE", year=2030].base_rate, loan.rate)',
  ],
  [
    'the name of the customer is listed as a country in "rates.csv"',
    "present(rates.csv[country=customer.name].country)",
  ],
  ["the category of the customer is Gold or Silver", 'one-of(customer.category, {"Gold" "Silver"})'],
  ["the age of the customer is not one of 1, 2 or 3", "not(one-of(customer.age, {1 2 3}))"],
  ["the age of the customer is 1 or 2 is 3", "or(equals(customer.age, 1), equals(2, 3))"],
  ["the age of the customer is 18 or more", "at-least(customer.age, 18)"],
  [
    'the name of the customer starts with "A" and does not contain "B" or the loan is approved',
    'or(and(starts-with(customer.name, "A"), not(contains(customer.name, "B"))), loan.approved)',
  ],
  ["the order has a line where its price is 1", "some($line in order.lines: equals($line.price, 1))"],
  [
    "the number of all lines in the lines of the order where the price of each line is 1 is 2",
    "equals(count(where($line in order.lines: equals($line.price, 1))), 2)",
  ],
  [
    "the sum of the price of each line of the order * the quantity of the line + 5 is 1",
    "equals(add(sum(over($line in order.lines: multiply($line.price, $line.quantity))), 5), 1)",
  ],
  ["the minimum of 50 and the rate of the loan * 2 is 1", "equals(least(50, multiply(loan.rate, 2)), 1)"],
] as const;

export const SENTENCES = [
  [
    'if the name of the customer contains "Smith"\nthen print "Hello John!";',
    'if contains(customer.name, "Smith"); print "Hello John!"',
  ],
  ["then set the first name of ‘the customer’ to “Jane”;", 'set customer.firstName "Jane"'],
  ["the amount of the loan must be at most 1000000", "require at-most(loan.amount, 1000000)"],
  [
    '// Why.\nThe loan MUST NOT be approved /* yet */ with the message "No: " + the amount of the loan.',
    'require not(loan.approved) join("No: ", loan.amount)',
  ],
  [
    "if the loan is approved then the rate of the loan must be present; print 1; else print 2; print 3",
    "if loan.approved; require present(loan.rate); print 1; else print 2; else print 3",
  ],
  [
    "the price of each line of the order must be more than 0",
    "for-each $line order.lines; require more($line.price, 0)",
  ],
  ["the price of no line of the order must be 0", "for-each $line order.lines; require not(equals($line.price, 0))"],
  ["the price of some line of the order must be 0", "require some($line in order.lines: equals($line.price, 0))"],
  [
    "the price of each line of the order must be 0; print 1",
    "require each($line in order.lines: equals($line.price, 0)); print 1",
  ],
  [
    "the rate of each tax of each line of the order must be 0",
    "for-each $line order.lines; for-each $tax $line.taxes; require equals($tax.rate, 0)",
  ],
  ["there must be at least one line of the order", "require more(count(order.lines), 0)"],
  ["it must be true that 1 is 1 or 2 is 2", "require or(equals(1, 1), equals(2, 2))"],
  [
    "definitions\n set 'limit' to 2 * 3;\n set 'big' to the amount of the loan is more than limit;\nif 'big' then print the limit;",
    "define $limit multiply(2, 3); define $big more(loan.amount, $limit); if $big; print $limit",
  ],
  [
    "definitions set 'l' to a line in the lines of the order where the price of 'l' is 0; then remove 'l';",
    "for-each $l where($line in order.lines: equals($line.price, 0)); remove $l",
  ],
  [
    "for each line called 'x' in the lines of the order: if the price of 'x' is 0 then set the quantity of 'x' to 0",
    "for-each $x order.lines; if equals($x.price, 0); set $x.quantity 0",
  ],
  [
    "if 1 is 1 then for each row in the lines of the order:\n - print the price of the row;\n - print 2;",
    "if equals(1, 1); [$row order.lines] print $row.price; [$row order.lines] print 2",
  ],
  [
    "if 1 is 1 then print 1; for each line called 'l', in the lines of the order: - print 2 - print 3; print 4; else for each tag of the customer, print 5; print 6",
    "if equals(1, 1); print 1; [$l order.lines] print 2; [$l order.lines] print 3; print 4; else [$tag customer.tags] print 5; else [$tag customer.tags] print 6",
  ],
  ["print 1; print the price of each line of the order", "print 1; [$line order.lines] print $line.price"],
  [
    "when 1 is 1 then print 1; else if 2 is 2 then print 2; else print 3",
    "if equals(1, 1); print 1; else [if equals(2, 2)] print 2; else [if unmet(equals(2, 2))] print 3",
  ],
  ["the loan must be approved if the loan has guarantor.", "if loan.hasGuarantor; require loan.approved"],
  [
    "the price of each line in the order must be positive unless its quantity is zero",
    "for-each $line order.lines; if unmet(equals($line.quantity, 0)); require more($line.price, 0)",
  ],
  [
    "definitions set 'c' to a customer where the age of this customer is 1; set 'a' to an address from c's address; then print a's city",
    "for-each $c where($customer in customer: equals($customer.age, 1)); for-each $a $c.address; print $a.city",
  ],
  ['set the customer’s address’s city to "Ayr"', 'set customer.address.city "Ayr"'],
  ["the age of the customer must be under 18 or over 65", "require or(less(customer.age, 18), more(customer.age, 65))"],
  ["the order must have at least two lines", "require at-least(count(order.lines), 2)"],
  ["the customer must have no address", "require not(present(customer.address))"],
  [
    "set the price of each line of the order to the quantity of the line",
    "for-each $line order.lines; set $line.price $line.quantity",
  ],
  ["make it false that the loan is approved", "set loan.approved false"],
  [
    "set the approved of the loan to the age of the customer is at least 18",
    "set loan.approved at-least(customer.age, 18)",
  ],
  [
    "set the billing address of the customer to the address of the customer",
    "set customer.billingAddress customer.address",
  ],
  ['set the password of the customer to "x"', 'set customer.password "x"'],
  ['add "Too big" to the messages of the loan', 'add loan.messages "Too big"'],
  ['remove "a" from the notes of the loan', 'remove loan.notes "a"'],
  ["the customer must have an address", "require present(customer.address)"],
  [
    "the amount of the loan must be more than 1 and at most 5",
    "require and(more(loan.amount, 1), at-most(loan.amount, 5))",
  ],
  ["add Gold to the past categories of the customer", 'add customer.pastCategories "Gold"'],
  [
    'remove "a" from the tags of the customer; remove the address of the customer',
    'remove customer.tags "a"; remove customer.address',
  ],
  [
    "remove the lines of the order where the quantity of the line is 0",
    "remove where($line in order.lines: equals($line.quantity, 0))",
  ],
] as const;

import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("casts", () => {
  it.each([
    ["xs:decimal(' 0012.50 ')", "12.5"],
    ["xs:decimal('1e3')", "FORG0001"],
    ["xs:decimal(0.5e0)", "0.5"],
    ["xs:decimal(xs:double('INF'))", "FOCA0002"],
    ["xs:integer('12345678901234567890') mod 97", "3"],
    ["xs:integer('1.0')", "FORG0001"],
    ["xs:integer(-2.9), xs:integer(-0.5e0), xs:integer(true())", "-2 0 1"],
    ["xs:byte(128)", "FORG0001"],
    ["xs:unsignedLong('18446744073709551615')", "18446744073709551615"],
    ["xs:double('1e6'), xs:double('999999'), xs:double('-0'), xs:double('1e-7')", "1.0E6 999999 -0 1.0E-7"],
    ["xs:float('0.1'), xs:float('1e39')", "0.1 INF"],
    ["xs:boolean(' 1 '), xs:boolean(0.0), xs:boolean(xs:double('NaN'))", "true false false"],
    ["xs:boolean('TRUE')", "FORG0001"],
    ["'2020-02-30' castable as xs:date, '2020-02-29' castable as xs:date", "false true"],
    ["xs:gMonthDay(xs:dateTime('2020-02-29T10:00:00Z'))", "--02-29Z"],
    ["xs:time(xs:date('2020-02-29'))", "XPTY0004"],
    ["xs:duration('P14M3DT25H61M0.50S'), xs:yearMonthDuration(xs:duration('P1D'))", "P1Y2M4DT2H1M0.5S P0M"],
    ["xs:dayTimeDuration('P1M')", "FORG0001"],
    ["xs:duration('PT')", "FORG0001"],
    ["xs:token('  a   b ')", "a b"],
    ["xs:NCName('a:b')", "FORG0001"],
    ["xs:base64Binary(xs:hexBinary('0aff'))", "Cv8="],
    ["xs:QName('undeclared:a')", "FONS0004"],
    ["xs:integer(xs:anyURI('1'))", "XPTY0004"],
    ["xs:float('1.4e-45'), 4.9e-324, 1e23, xs:float('1e10')", "1.4E-45 4.9E-324 1.0E23 1.0E10"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

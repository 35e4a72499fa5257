<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
        xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:check="urn:example:check-digits" queryBinding="xslt3">
  <title>Payments</title>
  <ns prefix="pay" uri="urn:example:payments"/>
  <ns prefix="check" uri="urn:example:check-digits"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>

  <!--
    IBANs and RF creditor references share one check: move the first four characters to the end, write A as 10,
    B as 11 and so on, and divide by 97. The remainder must be 1. The number has over 20 digits, so it takes an
    xs:integer: a double would lose the last ones.
  -->
  <xsl:function name="check:mod97" as="xs:integer">
    <xsl:param name="code" as="xs:string"/>
    <xsl:variable name="moved" select="substring($code, 5) || substring($code, 1, 4)"/>
    <xsl:variable name="digits" select="string-to-codepoints($moved) ! (if (. ge 65) then . - 55 else . - 48)"/>
    <xsl:sequence select="xs:integer(string-join($digits)) mod 97"/>
  </xsl:function>

  <let name="iban-shape" value="'^[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}$'"/>

  <pattern id="shapes">
    <title>Shapes</title>
    <rule context="pay:iban">
      <assert id="PAY-01" test="matches(., $iban-shape)">"<value-of select="."/>" is not an IBAN. Write it in capitals, without spaces.</assert>
    </rule>
  </pattern>

  <pattern id="check-digits">
    <title>Check digits</title>
    <!-- These contexts take only what has the right shape, so one mistake makes one finding. -->
    <rule context="pay:iban[matches(., $iban-shape)]">
      <assert id="PAY-02" test="check:mod97(.) = 1">The check digits of <value-of select="."/> are wrong. Look for a mistyped or swapped digit.</assert>
    </rule>
    <rule context="pay:reference[matches(., '^RF[0-9]{2}[A-Z0-9]{1,21}$')]">
      <assert id="PAY-03" test="check:mod97(.) = 1" role="warning">The check digits of the reference <value-of select="."/> are wrong, so the payee may not recognise the payment.</assert>
    </rule>
  </pattern>

  <pattern id="amounts">
    <title>Amounts</title>
    <rule context="pay:batch">
      <let name="sum" value="sum(pay:transfer/pay:amount[. castable as xs:decimal]/xs:decimal(.))"/>
      <assert id="PAY-10" test="@count = count(pay:transfer)">The batch announces <value-of select="@count"/> transfers, but holds <value-of select="count(pay:transfer)"/>.</assert>
      <assert id="PAY-11" test="xs:decimal(@control-sum) = $sum">The control sum should be <value-of select="format-number($sum, '0.00')"/>.</assert>
    </rule>
    <rule context="pay:amount">
      <assert id="PAY-12" test="matches(., '^[0-9]+\.[0-9]{2}$')">An amount has no sign, and two digits after the point.</assert>
    </rule>
  </pattern>
</schema>

<?xml version="1.0" encoding="UTF-8"?>
<!--
  Schematron 1.5, which came before the ISO standard. It has its own namespace and uses XPath 1.0. A pattern has a
  name in place of a title, and a key stands inside a rule. It runs as it is, and the editor can upgrade it to ISO.
-->
<sch:schema xmlns:sch="http://www.ascc.net/xml/schematron">
  <sch:title>Parts catalogue</sch:title>

  <sch:pattern name="Parts">
    <sch:rule context="part">
      <sch:key name="parts" path="@number"/>
      <sch:assert id="CAT-01" test="count(key('parts', @number)) = 1" diagnostics="number">Each <sch:name/> needs a number of its own.</sch:assert>
      <sch:assert id="CAT-02" test="price &gt; 0">A price is a number above zero.</sch:assert>
    </sch:rule>
  </sch:pattern>

  <sch:pattern name="Kits">
    <sch:rule context="kit/uses">
      <sch:assert id="CAT-10" test="key('parts', @part)">A kit can only use parts that are in the catalogue.</sch:assert>
      <sch:report id="CAT-11" test="key('parts', @part)/@discontinued = 'yes'" role="warning">This kit uses a discontinued part.</sch:report>
    </sch:rule>
  </sch:pattern>

  <sch:diagnostics>
    <sch:diagnostic id="number">The number is <sch:value-of select="@number"/>.</sch:diagnostic>
  </sch:diagnostics>
</sch:schema>

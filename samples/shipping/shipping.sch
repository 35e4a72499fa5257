<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"
  xmlns:rw="urn:rulewright:annotations"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Shipping</title>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
  <ns prefix="rw" uri="urn:rulewright:annotations"/>
  <xsl:function name="rw:number" as="xs:decimal*">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="for $text in $values ! normalize-space(string())[. ne ''] return if (matches($text, '^[^eE]+[eE][+\-]?0*\d\d?\d?$')) then
      let $parts := tokenize($text, '[eE]'), $power := xs:integer($parts[2]),
      $zeros := string-join((2 to abs($power)) ! '0')
      return xs:decimal($parts[1]) * xs:decimal(if ($power lt 0) then '0.' || $zeros || '1'
      else if ($power gt 0) then '10' || $zeros else '1')
      else xs:decimal($text)"/>
  </xsl:function>
  <xsl:function name="rw:text" as="xs:string*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="$nodes[not(@null = 'true' or @*:nil = ('true', '1'))] ! string()"/>
  </xsl:function>
  <xsl:function name="rw:states" as="xs:string+">
    <xsl:param name="passes" as="xs:boolean*"/>
    <xsl:sequence select="if (empty($passes)) then ('yes', 'no', 'both')
      else if (not($passes = false())) then 'yes' else if ($passes = true()) then 'both' else 'no'"/>
  </xsl:function>
  <xsl:function name="rw:listed" as="xs:string">
    <xsl:param name="words" as="xs:string*"/>
    <xsl:sequence select="string-join((string-join($words[position() lt last()], ', ')[. ne ''], $words[last()]), ' and ')"/>
  </xsl:function>
  <xsl:function name="rw:scenarios" as="xs:string">
    <xsl:param name="names" as="xs:string*"/>
    <xsl:sequence select="if ($names = 'default') then 'By default' else (if (count($names) gt 1) then 'Scenarios ' else 'Scenario ')
      || string-join((string-join($names[position() lt last()], ', ')[. ne ''], $names[last()]), ' and ')"/>
  </xsl:function>
  <pattern id="shipping">
    <title>Which boxes are delivered, and which go free</title>
    <rw:table version="1" fingerprint="24e52bd61cd28c3e" hit-policy="agree">
      <rw:condition qualifier="used" attribute="capacity" subject="box" comparison=">=" value="0.5"/>
      <rw:condition qualifier="measured" attribute="type" subject="box" comparison="=" value="standard"/>
      <rw:condition qualifier="contained" attribute="value" subject="box" comparison=">=" value="100.00"/>
      <rw:output qualifier="described" attribute="status" subject="delivery service" comparison="=" value="offered"/>
      <rw:output qualifier="advertised" attribute="price" subject="delivery service" comparison=">" value="0.00"/>
      <rw:scenario>
        <rw:if>00</rw:if>
        <rw:if>11</rw:if>
        <rw:if>11</rw:if>
        <rw:then>00</rw:then>
        <rw:then>00</rw:then>
      </rw:scenario>
      <rw:scenario>
        <rw:if>01</rw:if>
        <rw:if>11</rw:if>
        <rw:if>00</rw:if>
        <rw:then>01</rw:then>
        <rw:then>01</rw:then>
      </rw:scenario>
      <rw:scenario>
        <rw:if>01</rw:if>
        <rw:if>01</rw:if>
        <rw:if>01</rw:if>
        <rw:then>01</rw:then>
        <rw:then>00</rw:then>
      </rw:scenario>
    </rw:table>
    <rule context="/*">
      <let name="box" value="/box | /*/box"/>
      <let name="capacity-of-box" value="rw:number($box/capacity)"/>
      <let name="type-of-box" value="rw:text($box/type)"/>
      <let name="value-of-box" value="rw:number($box/value)"/>
      <let name="row-1" value="rw:states($capacity-of-box ! (. ge 0.5))"/>
      <let name="row-2" value="rw:states($type-of-box ! (. = 'standard'))"/>
      <let name="row-3" value="rw:states($value-of-box ! (. ge 100))"/>
      <let name="possible" value="('A'[$row-1 = 'no'],
        'B'[$row-1 = 'yes'
          and $row-3 = 'no'],
        'C'[$row-1 = 'yes'
          and $row-2 = 'yes'
          and $row-3 = 'yes'])"/>
      <let name="lacking-capacity-of-box" value="if (empty($capacity-of-box)) then ('A', 'B', 'C') else ()"/>
      <let name="lacking-type-of-box" value="if (empty($type-of-box)) then 'C' else ()"/>
      <let name="lacking-value-of-box" value="if (empty($value-of-box)) then ('B', 'C') else ()"/>
      <let name="open" value="distinct-values(($lacking-capacity-of-box, $lacking-type-of-box, $lacking-value-of-box))[. = $possible]"/>
      <let name="matched" value="$possible[not(. = $open)]"/>
      <let name="row-i" value="map { 'A': 'not', 'B': 'must', 'C': 'must' }"/>
      <let name="row-ii" value="map { 'A': 'not', 'B': 'must', 'C': 'not' }"/>
      <let name="decisive" value="$open[empty($matched) or exists($row-i(.)[not(. = $row-i?($matched))])
        or exists($row-ii(.)[not(. = $row-ii?($matched))])]"/>
      <let name="missing" value="('the used capacity of the box'[$lacking-capacity-of-box = $decisive],
        'the measured type of the box'[$lacking-type-of-box = $decisive],
        'the contained value of the box'[$lacking-value-of-box = $decisive])"/>
      <let name="undetermined" value="(if (count(distinct-values($row-i?($matched))) gt 1)
          then rw:scenarios($matched[exists($row-i(.))]) || ' match, and differ in row i.' else (),
        if (count(distinct-values($row-ii?($matched))) gt 1)
          then rw:scenarios($matched[exists($row-ii(.))]) || ' match, and differ in row ii.' else (),
        if (exists($decisive))
          then 'The message lacks ' || rw:listed($missing) || ', which could change the decision.' else ())[1]"/>
      <let name="taken" value="if (exists($undetermined)) then () else $matched"/>
      <let name="output-i" value="($row-i?($taken))[1]"/>
      <let name="giving-i" value="$taken[exists($row-i(.))]"/>
      <let name="delivery-service" value="/delivery_service | /*/delivery_service"/>
      <let name="output-ii" value="($row-ii?($taken))[1]"/>
      <let name="giving-ii" value="$taken[exists($row-ii(.))]"/>
      <report id="shipping-i" test="exists($output-i)" subject="($delivery-service/status, $delivery-service, .)[1]" role="info" rw:kind="revision" sqf:fix="shipping-i.fix"><value-of select="rw:scenarios($giving-i)"/> (<value-of select="$output-i"/>): The described status of the delivery service is offered.</report>
      <sqf:fix id="shipping-i.fix" use-when="$output-i = 'must'" rw:action="set" rw:keys="delivery_service=delivery service">
        <sqf:description>
          <sqf:title>Write the output of row i</sqf:title>
        </sqf:description>
        <sqf:replace match="$delivery-service/status[count(text()) = 1]/text()" select="'offered'"/>
        <sqf:replace match="$delivery-service/status[count(text()) != 1]" node-type="keep" select="@* except (@null | @*:nil), comment(), 'offered'"/>
        <sqf:add match="$delivery-service[not(status)]" position="last-child" node-type="element" target="status" select="'offered'"/>
        <sqf:add match="/*[empty($delivery-service)]" position="last-child" node-type="element" target="delivery_service">
          <xsl:element name="status" namespace="">
            <xsl:value-of select="'offered'"/>
          </xsl:element>
        </sqf:add>
      </sqf:fix>
      <report id="shipping-ii" test="exists($output-ii)" subject="($delivery-service/price, $delivery-service, .)[1]" role="info"><value-of select="rw:scenarios($giving-ii)"/> (<value-of select="$output-ii"/>): The advertised price of the delivery service is &gt; 0.00.</report>
      <report id="shipping-undetermined" test="exists($undetermined)" role="warning">Undetermined. <value-of select="$undetermined"/></report>
      <report id="shipping-no-match" test="empty(($undetermined, $possible))" role="warning">No scenario of the table matches.</report>
    </rule>
  </pattern>
</schema>

<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:sqf="http://www.schematron-quickfix.com/validator/process" queryBinding="xslt3" defaultPhase="submission">
  <title>Purchase order</title>
  <ns prefix="po" uri="urn:example:purchase-order"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>

  <let name="currency" value="/po:order/@currency"/>
  <let name="approval-limit" value="1000"/>

  <!-- A phase picks the patterns that run. A draft need not add up yet. -->
  <phase id="draft">
    <active pattern="header"/>
    <active pattern="lines"/>
  </phase>
  <phase id="submission">
    <active pattern="header"/>
    <active pattern="lines"/>
    <active pattern="totals"/>
    <active pattern="approval"/>
  </phase>

  <pattern id="header">
    <title>Header</title>
    <rule context="po:order">
      <assert id="PO-01" test="matches(@number, '^PO-\d{4}-\d{4}$')">An order number looks like PO-2026-0001.</assert>
      <assert id="PO-02" test="@currency = ('EUR', 'GBP', 'USD')">The currency must be EUR, GBP or USD.</assert>
      <assert id="PO-03" test="po:line" role="fatal">An order needs at least one line.</assert>
    </rule>
    <rule context="po:delivery">
      <let name="days" value="days-from-duration(xs:date(@date) - xs:date(../@date))"/>
      <assert id="PO-04" test="$days ge 0" sqf:fix="move-delivery">Delivery cannot come before the order.</assert>
      <report id="PO-05" test="$days = (0 to 4)" role="warning" sqf:fix="move-delivery">Delivery is due in <value-of select="$days"/> day(s), and suppliers usually need five.</report>
      <!-- A quick fix is offered with the finding. This one asks for a value first. -->
      <sqf:fix id="move-delivery">
        <sqf:description>
          <sqf:title>Move the delivery date</sqf:title>
        </sqf:description>
        <sqf:user-entry name="date" type="xs:date" default="xs:date(../@date) + xs:dayTimeDuration('P5D')">
          <sqf:description>
            <sqf:title>New date</sqf:title>
            <sqf:p>The order is dated <value-of select="../@date"/>.</sqf:p>
          </sqf:description>
        </sqf:user-entry>
        <sqf:add node-type="attribute" target="date" select="$date"/>
      </sqf:fix>
    </rule>
  </pattern>

  <pattern id="lines">
    <title>Order lines</title>
    <!-- In a pattern, only the first rule that matches a node fires. So the special case comes first. -->
    <rule context="po:line[@free-sample = 'true']">
      <assert id="PO-10" test="po:amount = 0">A free sample costs nothing.</assert>
    </rule>
    <rule context="po:line">
      <!-- Money is cast to xs:decimal, which is exact. Otherwise 3 × 1.10 is not 3.30. -->
      <let name="expected" value="xs:decimal(po:quantity) * xs:decimal(po:price)"/>
      <assert id="PO-11" test="po:quantity > 0">The quantity must be above zero.</assert>
      <assert id="PO-12" test="xs:decimal(po:amount) = $expected" diagnostics="line-amount" sqf:fix="set-amount">The amount of <value-of select="@item"/> should be <value-of select="format-number($expected, '0.00')"/>, not <value-of select="po:amount"/>.</assert>
      <report id="PO-13" test="@item = preceding-sibling::po:line/@item" role="warning"><value-of select="@item"/> is ordered twice.</report>
      <sqf:fix id="set-amount">
        <sqf:description>
          <sqf:title>Set the amount to <value-of select="format-number($expected, '0.00')"/></sqf:title>
        </sqf:description>
        <sqf:replace match="po:amount/text()" select="format-number($expected, '0.00')"/>
      </sqf:fix>
    </rule>
  </pattern>

  <pattern id="totals">
    <title>Totals</title>
    <rule context="po:total">
      <let name="sum" value="sum(../po:line/xs:decimal(po:amount))"/>
      <assert id="PO-20" test="xs:decimal(.) = $sum" role="fatal" sqf:fix="set-total">The total is <value-of select="."/>, but the lines add up to <value-of select="format-number($sum, '0.00')"/>.</assert>
      <sqf:fix id="set-total">
        <sqf:description>
          <sqf:title>Set the total to <value-of select="format-number($sum, '0.00')"/></sqf:title>
        </sqf:description>
        <sqf:replace match="text()" select="format-number($sum, '0.00')"/>
      </sqf:fix>
    </rule>
  </pattern>

  <pattern id="approval">
    <title>Approval</title>
    <rule context="po:order[not(po:approval)]">
      <report id="PO-30" test="po:total > $approval-limit" role="info">An order above <value-of select="$approval-limit"/> <value-of select="$currency"/> goes to the purchasing office for approval.</report>
    </rule>
  </pattern>

  <diagnostics>
    <diagnostic id="line-amount">The amount is the quantity, <value-of select="po:quantity"/>, times the price, <value-of select="po:price"/>.</diagnostic>
  </diagnostics>
</schema>

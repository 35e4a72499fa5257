<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"
  xmlns:rw="urn:rulewright:annotations"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Customers, in sentences</title>
  <rw:vocabulary version="1" model="customer.xsd" locale="en"/>
  <ns prefix="c" uri="urn:example:customer"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
  <ns prefix="rw" uri="urn:rulewright:annotations"/>
  <xsl:function name="rw:text" as="xs:string*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="$nodes[not(@null = 'true' or @*:nil = ('true', '1'))] ! string()"/>
  </xsl:function>
  <xsl:function name="rw:date" as="xs:date*">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="for $text in $values ! normalize-space(string())[. ne ''] return xs:date(replace($text, '(T\d.*|Z|[+\-]\d\d:\d\d)$', ''))"/>
  </xsl:function>
  <xsl:function name="rw:years-between" as="xs:integer?">
    <xsl:param name="from" as="xs:date?"/>
    <xsl:param name="to" as="xs:date?"/>
    <xsl:sequence select="let $days := ($from, $to) ! (year-from-date(.) * 10000 + month-from-date(.) * 100 + day-from-date(.))
      return ($days[2] - $days[1]) idiv 10000"/>
  </xsl:function>
  <xsl:function name="rw:present" as="node()*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="$nodes[not(@null = 'true' or @*:nil = ('true', '1'))]"/>
  </xsl:function>
  <xsl:function name="rw:number" as="xs:decimal*">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="for $text in $values ! normalize-space(string())[. ne ''] return if (matches($text, '^[^eE]+[eE][+\-]?0*\d\d?\d?$')) then
      let $parts := tokenize($text, '[eE]'), $power := xs:integer($parts[2]),
      $zeros := string-join((2 to abs($power)) ! '0')
      return xs:decimal($parts[1]) * xs:decimal(if ($power lt 0) then '0.' || $zeros || '1'
      else if ($power gt 0) then '10' || $zeros else '1')
      else xs:decimal($text)"/>
  </xsl:function>
  <pattern id="greeting">
    <rw:sentence version="1" fingerprint="0246789e700bd6d0">if the name of the customer contains "Smith"
then print "Hello John!";</rw:sentence>
    <rule context="/*">
      <let name="customer" value="(/*, /*/*)[self::c:customer or self::customer]"/>
      <let name="name-of-customer" value="rw:text($customer/c:name)"/>
      <report id="greeting.1" test="contains($name-of-customer, 'Smith')" subject="($customer/c:name, $customer, .)[1]" role="info" rw:kind="print">Hello John!</report>
    </rule>
  </pattern>
  <pattern id="adult">
    <rw:sentence version="1" fingerprint="5a12d0650b12cd88">the number of years between the birth date of the customer and the joining date of the customer must be at least 18,
  with the message "A customer must be 18 on joining.";</rw:sentence>
    <rule context="/*">
      <let name="customer" value="(/*, /*/*)[self::c:customer or self::customer]"/>
      <let name="birth-date-of-customer" value="rw:date($customer/c:birthDate)"/>
      <let name="joining-date-of-customer" value="rw:date($customer/c:joiningDate)"/>
      <let name="number-of-years-between-birth-date-of-customer-and-joining-date-of" value="rw:years-between($birth-date-of-customer, $joining-date-of-customer)"/>
      <assert id="adult.1" test="$number-of-years-between-birth-date-of-customer-and-joining-date-of ge 18" subject="($customer/c:birthDate, $customer, .)[1]">A customer must be 18 on joining.</assert>
    </rule>
  </pattern>
  <pattern id="email">
    <rw:sentence version="1" fingerprint="5c5f6c7ba8e26aac">if the email of the customer is present
then the email of the customer must match "^[^@ ]+@[^@ ]+$",
  with the message the email of the customer + " is not an email address.";</rw:sentence>
    <rule context="/*">
      <let name="customer" value="(/*, /*/*)[self::c:customer or self::customer]"/>
      <let name="email-of-customer" value="rw:text($customer/c:email)"/>
      <assert id="email.1" test="if (exists($email-of-customer)) then exists($email-of-customer) and matches($email-of-customer, '^[^@ ]+@[^@ ]+$') else true()" subject="($customer/c:email, $customer, .)[1]"><value-of select="$email-of-customer"/> is not an email address.</assert>
    </rule>
  </pattern>
  <pattern id="ordered-after-joining">
    <rw:sentence version="1" fingerprint="60d5a6a13160dd51">the order date of each order of the customer must be on or after the joining date of the customer;</rw:sentence>
    <rule context="/c:customer/c:order[rw:present(.)] | /*/c:customer/c:order[rw:present(.)] | /customer/c:order[rw:present(.)] | /*/customer/c:order[rw:present(.)]">
      <let name="order" value="."/>
      <let name="order-date-of-order" value="rw:date($order/c:orderDate)"/>
      <let name="customer" value="(/*, /*/*)[self::c:customer or self::customer]"/>
      <let name="joining-date-of-customer" value="rw:date($customer/c:joiningDate)"/>
      <assert id="ordered-after-joining.1" test="$order-date-of-order ge $joining-date-of-customer" subject="($order/c:orderDate, .)[1]">The order date of each order of the customer must be on or after the joining date of the customer.</assert>
    </rule>
  </pattern>
  <pattern id="delivered-in-time">
    <rw:sentence version="1" fingerprint="7033b88d27640b21">for each order of the customer,
if the delivery date of the order is present
then the delivery date of the order must be on or before the order date of the order + 14 days,
  with the message "Order " + the reference of the order + " took more than 14 days.";</rw:sentence>
    <rule context="/c:customer/c:order[rw:present(.)] | /*/c:customer/c:order[rw:present(.)] | /customer/c:order[rw:present(.)] | /*/customer/c:order[rw:present(.)]">
      <let name="order" value="."/>
      <let name="delivery-date-of-order" value="rw:date($order/c:deliveryDate)"/>
      <let name="order-date-of-order" value="rw:date($order/c:orderDate)"/>
      <let name="reference-of-order" value="rw:text($order/@reference)"/>
      <assert id="delivered-in-time.1" test="if (exists($delivery-date-of-order)) then $delivery-date-of-order le $order-date-of-order + xs:dayTimeDuration('P14D') else true()" subject="($order/c:deliveryDate, .)[1]">Order <value-of select="$reference-of-order"/> took more than 14 days.</assert>
    </rule>
  </pattern>
  <pattern id="gold">
    <rw:sentence version="1" fingerprint="db79a11533342cee">if the sum of the totals of the orders of the customer is at least 1000
  and (the category of the customer is absent or the category of the customer is Standard)
then set the category of the customer to Gold;</rw:sentence>
    <rule context="/*">
      <let name="customer" value="(/*, /*/*)[self::c:customer or self::customer]"/>
      <let name="totals-of-orders-of-customer" value="rw:number($customer/c:order/c:total)"/>
      <let name="sum-of-totals-of-orders-of-customer" value="sum($totals-of-orders-of-customer)"/>
      <let name="category-of-customer" value="rw:text($customer/c:category)"/>
      <report id="gold.1" test="$sum-of-totals-of-orders-of-customer ge 1000 and (empty($category-of-customer) or $category-of-customer eq 'Standard') and (exists($customer) or exists(/message))" subject="($customer/c:category, $customer, .)[1]" role="info" rw:kind="revision" sqf:fix="gold.1.fix">Set the category of the customer to "Gold".</report>
      <sqf:fix id="gold.1.fix" rw:action="set" rw:order="name birthDate joiningDate category email order">
        <sqf:description>
          <sqf:title>Set the category of the customer to "Gold"</sqf:title>
        </sqf:description>
        <sqf:replace match="$customer/c:category[count(text()) = 1]/text()" select="'Gold'"/>
        <sqf:replace match="$customer/c:category[count(text()) != 1]" node-type="keep" select="@* except (@null | @*:nil), comment(), 'Gold'"/>
        <sqf:add match="$customer[not(c:category)]/(c:email | c:order)[1]" position="before" node-type="element" target="c:category" select="'Gold'"/>
        <sqf:add match="$customer[not(c:category)][not(c:email | c:order)]" position="last-child" node-type="element" target="c:category" select="'Gold'"/>
        <sqf:add match="/message[empty($customer)]" position="last-child" node-type="element" target="c:customer">
          <xsl:element name="c:category" namespace="urn:example:customer">
            <xsl:value-of select="'Gold'"/>
          </xsl:element>
        </sqf:add>
      </sqf:fix>
    </rule>
  </pattern>
</schema>

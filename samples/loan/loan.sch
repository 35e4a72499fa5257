<?xml version="1.0" encoding="UTF-8"?>
<!--
  These messages are JSON. Rules see one as a tree under a root element called message: a key is an element, an array
  repeats its key, and null is an empty element with the attribute null="true".
-->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Loan application</title>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>

  <pattern id="borrower">
    <title>Borrower</title>
    <rule context="/message/borrower">
      <assert id="LOAN-01" test="yearlyIncome > 0">The borrower needs an income.</assert>
      <report id="LOAN-02" test="creditScore/@null" subject="creditScore" role="warning">Without a credit score, the application is reviewed by hand.</report>
    </rule>
    <!-- "debts" is an array, so this rule fires once for each of its items. -->
    <rule context="debts">
      <report id="LOAN-03" test="overdue = 'true'">The <value-of select="kind"/> is overdue.</report>
    </rule>
  </pattern>

  <pattern id="affordability">
    <title>Affordability</title>
    <rule context="/message/loan">
      <let name="payments" value="sum((monthlyPayment, ../borrower/debts/monthlyPayment) ! xs:decimal(.))"/>
      <let name="limit" value="xs:decimal(../borrower/yearlyIncome) div 12 * 0.35"/>
      <assert id="LOAN-10" test="months = (6 to 360)">A loan runs for 6 to 360 months.</assert>
      <assert id="LOAN-11" test="$payments le $limit">Payments of <value-of select="format-number($payments, '0.00')"/> a month are over 35% of the income, which is <value-of select="format-number($limit, '0.00')"/>.</assert>
    </rule>
  </pattern>
</schema>

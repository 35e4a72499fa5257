<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"
  xmlns:rw="urn:rulewright:annotations"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Lending, in sentences</title>
  <rw:vocabulary version="1" model="lending.bom" locale="en"/>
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
  <xsl:function name="rw:csv-rows" as="map(*)*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="delimiter" as="xs:string"/>
    <xsl:sequence select="let $cell := '(&quot;[^&quot;]*&quot;)+|[^&quot;\n' || $delimiter || '][^\n' || $delimiter || ']*',
      $lines := replace(replace($text, '^' || codepoints-to-string(65279), ''), '\r\n?', codepoints-to-string(10)),
      $rows := (analyze-string($lines, '(' || $cell || '|[' || $delimiter || '])+')/*:match
      ! array { analyze-string(. || $delimiter, '(' || $cell || ')?[' || $delimiter || ']')/*:match
      ! substring(., 1, string-length(.) - 1)
      ! (if (starts-with(., '&quot;')) then replace(substring(., 2, string-length(.) - 2), '&quot;&quot;', '&quot;') else .)
      ! replace(., '^\s+|\s+$', '') })[?* != ''],
      $names := $rows[1]?*
      return for $row in tail($rows)
      return Q{http://www.w3.org/2005/xpath-functions/map}merge(for $at in 1 to count($names) return $row?*[$at][. ne ''] ! map { $names[$at]: . })"/>
  </xsl:function>
  <xsl:function name="rw:present" as="node()*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="$nodes[not(@null = 'true' or @*:nil = ('true', '1'))]"/>
  </xsl:function>
  <xsl:function name="rw:boolean" as="xs:boolean*">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="for $text in $values ! normalize-space(string())[. ne ''] return xs:boolean($text)"/>
  </xsl:function>
  <xsl:function name="rw:round" as="xs:decimal?">
    <xsl:param name="number" as="xs:decimal?"/>
    <xsl:param name="places" as="xs:decimal?"/>
    <xsl:sequence select="$places ! (if ($number lt 0) then -round(-$number, xs:integer(.)) else round($number, xs:integer(.)))"/>
  </xsl:function>
  <pattern id="adult">
    <rw:sentence version="1" fingerprint="9b16f3d2bf2b04f1">the age of the borrower must be at least 18;</rw:sentence>
    <rule context="/*">
      <let name="borrower" value="/borrower | /*/borrower"/>
      <let name="age-of-borrower" value="rw:number($borrower/age)"/>
      <assert id="adult.1" test="$age-of-borrower ge 18" subject="($borrower/age, $borrower, .)[1]">The age of the borrower must be at least 18.</assert>
    </rule>
  </pattern>
  <pattern id="ceiling">
    <rw:sentence version="1" fingerprint="29564a31ece1855c">the amount of the loan must be at most 1000000;</rw:sentence>
    <rule context="/*">
      <let name="loan" value="/loan | /*/loan"/>
      <let name="amount-of-loan" value="rw:number($loan/amount)"/>
      <assert id="ceiling.1" test="$amount-of-loan le 1000000" subject="($loan/amount, $loan, .)[1]">The amount of the loan must be at most 1000000.</assert>
    </rule>
  </pattern>
  <pattern id="purpose">
    <rw:sentence version="1" fingerprint="c600366691932e58">the purpose of the loan must be listed as the purpose in "rates.csv",
  with the message "There is no rate for " + the purpose of the loan + ".";</rw:sentence>
    <let name="rates-csv-for-purpose" value="rw:csv-rows(unparsed-text('rates.csv'), ',')"/>
    <rule context="/*">
      <let name="loan" value="/loan | /*/loan"/>
      <let name="purpose-of-loan" value="rw:text($loan/purpose)"/>
      <let name="purpose-in-rates-csv" value="$rates-csv-for-purpose[.('purpose') eq $purpose-of-loan][1] ! .('purpose')"/>
      <assert id="purpose.1" test="exists($purpose-in-rates-csv)" subject="($loan/purpose, $loan, .)[1]">There is no rate for <value-of select="$purpose-of-loan"/>.</assert>
    </rule>
  </pattern>
  <pattern id="no-arrears">
    <rw:sentence version="1" fingerprint="294778f3375f15d2">for each debt of the borrower,
  the debt must not be overdue, with the message "The debt to " + the lender of the debt + " is overdue.";</rw:sentence>
    <rule context="/borrower/debts[rw:present(.)] | /*/borrower/debts[rw:present(.)]">
      <let name="debt" value="."/>
      <let name="overdue-of-debt" value="rw:boolean($debt/overdue)"/>
      <let name="lender-of-debt" value="rw:text($debt/lender)"/>
      <assert id="no-arrears.1" test="$overdue-of-debt eq false()" subject="($debt/overdue, .)[1]">The debt to <value-of select="$lender-of-debt"/> is overdue.</assert>
    </rule>
  </pattern>
  <pattern id="affordable">
    <rw:sentence version="1" fingerprint="b6426d575514aae9">definitions
  set 'instalment' to the amount of the loan / the term of the loan;
  set 'outgoings' to 'instalment' + the sum of the monthly payments of the debts of the borrower rounded to 2 decimal places;
'outgoings' must be at most 35% of the yearly income of the borrower / 12,
  with the message "Payments of " + 'outgoings' + " a month are over 35% of the income.";</rw:sentence>
    <rule context="/*">
      <let name="loan" value="/loan | /*/loan"/>
      <let name="term-of-loan" value="rw:number($loan/term)"/>
      <let name="amount-of-loan" value="rw:number($loan/amount)"/>
      <let name="instalment" value="$amount-of-loan div $term-of-loan[. ne 0]"/>
      <let name="borrower" value="/borrower | /*/borrower"/>
      <let name="monthly-payments-of-debts-of-borrower" value="rw:number($borrower/debts/monthlyPayment)"/>
      <let name="sum-of-monthly-payments-of-debts-of-borrower" value="sum($monthly-payments-of-debts-of-borrower)"/>
      <let name="outgoings" value="rw:round($instalment + $sum-of-monthly-payments-of-debts-of-borrower, 2)"/>
      <let name="yearly-income-of-borrower" value="rw:number($borrower/yearlyIncome)"/>
      <assert id="affordable.1" test="$outgoings le 35 div 100 * $yearly-income-of-borrower div 12" subject="($loan/amount, $loan, .)[1]">Payments of <value-of select="$outgoings"/> a month are over 35% of the income.</assert>
    </rule>
  </pattern>
  <pattern id="rate">
    <rw:sentence version="1" fingerprint="301d0fdd1cd3e97f">if the rate of the loan is absent
then set the rate of the loan to the rate in "rates.csv" where the purpose is the purpose of the loan;</rw:sentence>
    <let name="rates-csv-for-rate" value="rw:csv-rows(unparsed-text('rates.csv'), ',')"/>
    <rule context="/*">
      <let name="loan" value="/loan | /*/loan"/>
      <let name="rate-of-loan" value="rw:number($loan/rate)"/>
      <let name="purpose-of-loan" value="rw:text($loan/purpose)"/>
      <let name="rate-in-rates-csv" value="$rates-csv-for-rate[.('purpose') eq $purpose-of-loan][1] ! rw:number(.('rate'))"/>
      <report id="rate.1" test="empty($rate-of-loan) and exists($rate-in-rates-csv) and (exists($loan) or exists(/message))" subject="($loan/rate, $loan, .)[1]" role="info" rw:kind="revision" sqf:fix="rate.1.fix">Set the rate of the loan to <value-of select="$rate-in-rates-csv"/>.</report>
      <sqf:fix id="rate.1.fix" rw:action="set" rw:type="number" rw:order="amount term purpose rate approved notes">
        <sqf:description>
          <sqf:title>Set the rate of the loan to <value-of select="$rate-in-rates-csv"/></sqf:title>
        </sqf:description>
        <sqf:replace match="$loan/rate[count(text()) = 1]/text()" select="$rate-in-rates-csv"/>
        <sqf:replace match="$loan/rate[count(text()) != 1]" node-type="keep" select="@* except (@null | @*:nil), comment(), $rate-in-rates-csv"/>
        <sqf:add match="$loan[not(rate)]/(approved | notes)[1]" position="before" node-type="element" target="rate" select="$rate-in-rates-csv"/>
        <sqf:add match="$loan[not(rate)][not(approved | notes)]" position="last-child" node-type="element" target="rate" select="$rate-in-rates-csv"/>
        <sqf:add match="/message[empty($loan)]" position="last-child" node-type="element" target="loan">
          <xsl:element name="rate" namespace="">
            <xsl:value-of select="$rate-in-rates-csv"/>
          </xsl:element>
        </sqf:add>
      </sqf:fix>
    </rule>
  </pattern>
  <pattern id="decision">
    <rw:sentence version="1" fingerprint="21f6f7f65fdda966">if the credit score of the borrower is at least 600
then the term of the loan must be at most 360;
else
  make it false that the loan is approved;
  add "The credit score is low or unknown." to the notes of the loan;
  print "Review the application of " + the name of the borrower + ".";</rw:sentence>
    <rule context="/*">
      <let name="borrower" value="/borrower | /*/borrower"/>
      <let name="credit-score-of-borrower" value="rw:number($borrower/creditScore)"/>
      <let name="loan" value="/loan | /*/loan"/>
      <let name="term-of-loan" value="rw:number($loan/term)"/>
      <let name="name-of-borrower" value="rw:text($borrower/name)"/>
      <assert id="decision.1" test="if ($credit-score-of-borrower ge 600) then $term-of-loan le 360 else true()" subject="($loan/term, $loan, .)[1]">The term of the loan must be at most 360.</assert>
      <report id="decision.2" test="not($credit-score-of-borrower ge 600) and (exists($loan) or exists(/message))" subject="($loan/approved, $loan, .)[1]" role="info" rw:kind="revision" sqf:fix="decision.2.fix">Set "approved" of the loan to false.</report>
      <sqf:fix id="decision.2.fix" rw:action="set" rw:type="boolean" rw:order="amount term purpose rate approved notes">
        <sqf:description>
          <sqf:title>Set "approved" of the loan to false</sqf:title>
        </sqf:description>
        <sqf:replace match="$loan/approved[count(text()) = 1]/text()" select="false()"/>
        <sqf:replace match="$loan/approved[count(text()) != 1]" node-type="keep" select="@* except (@null | @*:nil), comment(), false()"/>
        <sqf:add match="$loan[not(approved)]/(notes)[1]" position="before" node-type="element" target="approved" select="false()"/>
        <sqf:add match="$loan[not(approved)][not(notes)]" position="last-child" node-type="element" target="approved" select="false()"/>
        <sqf:add match="/message[empty($loan)]" position="last-child" node-type="element" target="loan">
          <xsl:element name="approved" namespace="">
            <xsl:value-of select="false()"/>
          </xsl:element>
        </sqf:add>
      </sqf:fix>
      <report id="decision.3" test="not($credit-score-of-borrower ge 600) and (exists($loan) or exists(/message))" subject="($loan, .)[1]" role="info" rw:kind="revision" sqf:fix="decision.3.fix">Add "The credit score is low or unknown." to the notes of the loan.</report>
      <sqf:fix id="decision.3.fix" rw:action="add" rw:item="notes" rw:order="amount term purpose rate approved notes">
        <sqf:description>
          <sqf:title>Add "The credit score is low or unknown." to the notes of the loan</sqf:title>
        </sqf:description>
        <sqf:add match="$loan/notes[last()]" position="after" node-type="element" target="notes" select="'The credit score is low or unknown.'"/>
        <sqf:delete match="$loan/notes[@null = 'true'][last() = 1]"/>
        <sqf:add match="$loan[not(notes)]" position="last-child" node-type="element" target="notes" select="'The credit score is low or unknown.'"/>
        <sqf:add match="/message[empty($loan)]" position="last-child" node-type="element" target="loan">
          <xsl:element name="notes" namespace="">
            <xsl:value-of select="'The credit score is low or unknown.'"/>
          </xsl:element>
        </sqf:add>
      </sqf:fix>
      <report id="decision.4" test="not($credit-score-of-borrower ge 600)" subject="($borrower/creditScore, $borrower, .)[1]" role="info" rw:kind="print">Review the application of <value-of select="$name-of-borrower"/>.</report>
    </rule>
  </pattern>
</schema>

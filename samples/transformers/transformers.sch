<?xml version="1.0" encoding="UTF-8"?>
<!--
  One message holds two models of a building: user is the design, and baseline is what it is measured against.
  These rules check that the baseline was derived fairly. The rule-test format makes an id of a section and a rule,
  so S15-1 is rule 1 of section S15. An id must start with a letter, which is why the section has one.
  The figures are made up for the example.
-->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Transformers</title>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>

  <let name="user" value="/message/user/transformers"/>
  <let name="baseline" value="/message/baseline/transformers"/>

  <pattern id="inventory">
    <title>Both models have the same transformers</title>
    <rule context="/message">
      <assert id="S15-1" test="count($user) = count($baseline)" subject="baseline">The user model has <value-of select="count($user)"/> transformer(s), and the baseline has <value-of select="count($baseline)"/>.</assert>
    </rule>
    <rule context="user/transformers">
      <assert id="S15-2" test="id = $baseline/id">The baseline has no transformer <value-of select="id"/>.</assert>
    </rule>
  </pattern>

  <pattern id="capacity">
    <title>Capacity</title>
    <rule context="baseline/transformers[id = $user/id]">
      <let name="designed" value="$user[id = current()/id]/capacity"/>
      <assert id="S15-3" test="capacity = $designed ! xs:decimal(.)">The baseline's <value-of select="id"/> must keep the capacity of <value-of select="$designed"/> VA.</assert>
    </rule>
  </pattern>

  <pattern id="efficiency">
    <title>Efficiency</title>
    <!-- The context says when the rule applies. For any other type of transformer, it is not applicable. -->
    <rule context="baseline/transformers[type = 'DRY_TYPE']">
      <let name="required" value="if (capacity >= 75000) then 0.98 else 0.97"/>
      <assert id="S15-4" test="xs:decimal(efficiency) = $required">The baseline's <value-of select="id"/> must have an efficiency of <value-of select="$required"/>.</assert>
    </rule>
  </pattern>
</schema>

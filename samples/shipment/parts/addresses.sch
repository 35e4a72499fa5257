<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="addresses">
  <title>Addresses</title>
  <!-- An abstract rule has no context. Its assertions run in each rule that extends it. -->
  <rule id="address" abstract="true">
    <assert test="normalize-space(city)">The <name/> needs a city.</assert>
    <assert test="matches(@country, '^[A-Z]{2}$')">The country of the <name/> must be two capitals, such as NL.</assert>
  </rule>
  <rule context="origin">
    <extends rule="address"/>
  </rule>
  <rule context="destination">
    <extends rule="address"/>
    <assert id="SHIP-01" test="normalize-space(dock)" role="warning">Without a dock, the driver has to ask at the gate.</assert>
  </rule>
</pattern>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Each pattern that says is-a="load" puts its own text in place of $carrier, $cargo and $limit. -->
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="load" abstract="true">
  <title>Loads</title>
  <rule context="$carrier">
    <let name="weight" value="sum($cargo/@kg)"/>
    <assert test="$weight le $limit">The <name/> <value-of select="@id"/> carries <value-of select="$weight"/> kg, which is over its limit of <value-of select="$limit"/> kg.</assert>
    <assert test="$cargo" role="warning">The <name/> <value-of select="@id"/> is empty.</assert>
  </rule>
</pattern>

<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <title>Shipment</title>

  <include href="parts/addresses.sch"/>

  <!-- The rules about loads are written once, in an abstract pattern, and used twice. -->
  <include href="parts/load.sch"/>
  <pattern id="pallet-load" is-a="load">
    <param name="carrier" value="pallet"/>
    <param name="cargo" value="carton"/>
    <param name="limit" value="500"/>
  </pattern>
  <pattern id="truck-load" is-a="load">
    <param name="carrier" value="truck"/>
    <param name="cargo" value="pallet/carton"/>
    <param name="limit" value="number(@payload)"/>
  </pattern>
</schema>

<?xml version="1.0" encoding="UTF-8"?>
<shipment>
  <origin country="NL">
    <city>Rotterdam</city>
  </origin>
  <destination country="FR">
    <city>Lyon</city>
    <dock>7</dock>
  </destination>
  <truck id="T-1" payload="900">
    <pallet id="P-1">
      <carton kg="240"/>
      <carton kg="210"/>
    </pallet>
    <pallet id="P-2">
      <carton kg="400"/>
    </pallet>
  </truck>
</shipment>

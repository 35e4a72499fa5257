<?xml version="1.0" encoding="UTF-8"?>
<catalogue>
  <part number="B-100">
    <name>Bolt M6</name>
    <price>0.12</price>
  </part>
  <part number="N-200">
    <name>Nut M6</name>
    <price>0.05</price>
  </part>
  <part number="W-300" discontinued="yes">
    <name>Spring washer M6</name>
    <price>0.03</price>
  </part>
  <kit name="Shelf fixings">
    <uses part="B-100"/>
    <uses part="N-200"/>
  </kit>
</catalogue>

<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:purchase-order" number="PO-2026-0042" date="2026-03-02" currency="EUR">
  <delivery date="2026-03-04" site="Warehouse 2"/>
  <line item="DESK-160">
    <quantity>4</quantity>
    <price>249.90</price>
    <amount>999.60</amount>
  </line>
  <line item="LAMP-LED">
    <quantity>3</quantity>
    <price>32.10</price>
    <amount>69.30</amount>
  </line>
  <line item="CABLE-TIE" free-sample="true">
    <quantity>10</quantity>
    <amount>0.00</amount>
  </line>
  <total>1086.90</total>
</order>

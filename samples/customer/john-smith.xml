<?xml version="1.0" encoding="UTF-8"?>
<customer xmlns="urn:example:customer">
  <name>John Smith</name>
  <birthDate>1984-03-12</birthDate>
  <joiningDate>2024-01-15</joiningDate>
  <email>john.smith@example.com</email>
  <order reference="A-1">
    <orderDate>2024-02-20</orderDate>
    <deliveryDate>2024-03-06</deliveryDate>
    <total>640.10</total>
  </order>
  <order reference="A-2">
    <orderDate>2023-12-01</orderDate>
    <total>359.90</total>
  </order>
</customer>

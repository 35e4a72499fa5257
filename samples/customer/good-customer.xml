<?xml version="1.0" encoding="UTF-8"?>
<customer xmlns="urn:example:customer">
  <name>Jane Doe</name>
  <birthDate>1984-03-12</birthDate>
  <joiningDate>2024-01-15</joiningDate>
  <email>jane.doe@example.com</email>
  <order reference="A-1">
    <orderDate>2024-02-20</orderDate>
    <deliveryDate>2024-03-05</deliveryDate>
    <total>640.10</total>
  </order>
  <order reference="A-2">
    <orderDate>2024-12-01</orderDate>
    <total>59.90</total>
  </order>
</customer>

<?xml version="1.0" encoding="UTF-8"?>
<batch xmlns="urn:example:payments" count="2" control-sum="1250.30">
  <account>
    <iban>DE89370400440532013000</iban>
  </account>
  <transfer>
    <iban>GB82WEST12345698765432</iban>
    <amount currency="EUR">1200.10</amount>
    <reference>RF18539007547034</reference>
  </transfer>
  <transfer>
    <iban>NL91ABNA0417164300</iban>
    <amount currency="EUR">50.20</amount>
    <reference>Invoice 2026-118</reference>
  </transfer>
</batch>

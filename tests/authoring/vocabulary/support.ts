import type { ModelFiles } from "../../../main/authoring/model/model.js";
import { ANNOTATIONS, ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";

export const SHOP = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="customer" type="CustomerType"/>
  <xs:element name="order" type="OrderType"/>
  <xs:complexType name="CustomerType">
    <xs:sequence>
      <xs:element name="firstName" type="xs:string">
        <xs:annotation><xs:documentation>As on the passport.</xs:documentation></xs:annotation>
      </xs:element>
      <xs:element name="lastName" type="xs:string"/>
      <xs:element name="isActive" type="xs:boolean" minOccurs="0"/>
      <xs:element name="tier" type="TierType" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:simpleType name="TierType">
    <xs:restriction base="xs:string"><xs:enumeration value="GOLD"/><xs:enumeration value="SILVER"/></xs:restriction>
  </xs:simpleType>
  <xs:complexType name="OrderType">
    <xs:sequence>
      <xs:element name="total" type="xs:decimal"/>
      <xs:element name="customer" type="CustomerType" minOccurs="0"/>
      <xs:element name="entry" type="EntryType" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="EntryType">
    <xs:sequence><xs:element name="price" type="xs:decimal"/></xs:sequence>
  </xs:complexType>
</xs:schema>`;

export const rulesOf = (
  content: string,
) => `<schema xmlns="${ISO_SCHEMATRON}" xmlns:rw="${ANNOTATIONS}" queryBinding="xslt3">
  <title>Shop</title>
${content}
</schema>
`;

export const filesOf = (texts: Record<string, string>): ModelFiles => ({
  bytes(file) {
    if (file in texts) return new TextEncoder().encode(texts[file]);
    throw new Error("There is no such file.");
  },
  siblings: (file) =>
    Object.keys(texts).flatMap((other) =>
      other.replace(/[^/]*$/, "") === file.replace(/[^/]*$/, "") ? other.replace(/.*\//, "") : [],
    ),
});

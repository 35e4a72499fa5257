import type { ModelFiles } from "../../../main/authoring/model/model.js";
import { importXsd } from "../../../main/authoring/model/xsd.js";

export const xsd = (content: string, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${content}</xs:schema>`;

export const inNamespace = (uri: string) => `targetNamespace="${uri}" xmlns="${uri}"`;

export const holding = (texts: Record<string, string>): ModelFiles => ({
  bytes(file) {
    if (file in texts) return new TextEncoder().encode(texts[file]);
    throw new Error("There is no such file.");
  },
  siblings: () => [],
});

/** Imports the first of these files. */
export const imported = (texts: Record<string, string>) => importXsd(Object.keys(texts)[0], holding(texts));

export const SHOP = xsd(
  `<xs:element name="order" type="order"/>
  <xs:complexType name="order"><xs:sequence>
    <xs:element name="total" type="amount"><xs:annotation><xs:documentation>What is due.</xs:documentation></xs:annotation></xs:element>
    <xs:element ref="line" maxOccurs="unbounded"/><xs:element name="party" type="party"/>
    <xs:element name="extra"><xs:complexType><xs:sequence><xs:any/></xs:sequence><xs:anyAttribute/></xs:complexType></xs:element>
  </xs:sequence><xs:attribute name="state" type="state"/></xs:complexType>
  <xs:element name="line"><xs:complexType><xs:choice><xs:element name="price" type="amount"/><xs:element ref="line"/></xs:choice></xs:complexType></xs:element>
  <xs:complexType name="amount"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="currency" use="required"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="party"><xs:group ref="naming"/></xs:complexType>
  <xs:group name="naming"><xs:all><xs:element name="name" type="xs:string"/></xs:all></xs:group>
  <xs:complexType name="firm"><xs:complexContent><xs:extension base="party"><xs:sequence><xs:element name="vat" type="xs:token"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:simpleType name="state"><xs:restriction base="xs:string"><xs:enumeration value="open"/><xs:enumeration value="paid"/></xs:restriction></xs:simpleType>`,
  `${inNamespace("urn:shop")} elementFormDefault="qualified"`,
);

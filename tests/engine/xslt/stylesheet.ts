import { run, says, schema, value } from "../schematron/rules.js";

export const MESSAGE =
  '<o><l n="2" k="a">x</l><l n="10" k="b">y</l><l n="1" k="a">Z<i>w</i></l><!--c--><p:e xmlns:p="urn:p"/></o>';

export const stylesheet = (declarations, version = "3.0") =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:err="http://www.w3.org/2005/xqt-errors"
    exclude-result-prefixes="#all">${declarations}</xsl:stylesheet>`;

/** A stylesheet whose f:main() runs a body on a document, and serializes the result. */
export const around = (body, declarations = "", version?) =>
  stylesheet(
    `${declarations}<xsl:function name="f:main"><xsl:param name="doc"/>
      <xsl:variable name="result"><xsl:for-each select="$doc">${body}</xsl:for-each></xsl:variable>
      <xsl:sequence select="serialize($result, map { 'omit-xml-declaration': true() })"/></xsl:function>`,
    version,
  );

export const including = (main, others = {}) => ({
  "main.sch": schema(`<ns prefix="f" uri="urn:f"/><xsl:include href="main.xsl"/>${says("/", value("f:main(.)"))}`),
  "main.xsl": main,
  ...others,
});

/** What the body gives, or the text of its error. */
export const output = (main, others?) => run(including(main, others), MESSAGE).findings[0].text;

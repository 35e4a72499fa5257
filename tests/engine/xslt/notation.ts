/** Short ways to write XSLT in a case. */
export const v = (select) => `<xsl:value-of select="${select}"/>`;
export const each = (select, body) => `<xsl:for-each select="${select}">${body}</xsl:for-each>`;
export const groups = (how, body) => `<xsl:for-each-group select="//l" ${how}>${body}</xsl:for-each-group>`;
export const rule = (match, body, more = "") => `<xsl:template match="${match}" ${more}>${body}</xsl:template>`;
export const fn = (name, as, parameters, body) =>
  `<xsl:function name="f:${name}" as="${as}">${Object.entries<string>(parameters)
    .map(([parameter, type]) => `<xsl:param name="${parameter}" as="${type}"/>`)
    .join("")}${body}</xsl:function>`;
export const sequence = (select) => `<xsl:sequence select="${select}"/>`;
export const codeOf = (body) => `<xsl:try>${body}<xsl:catch select="local-name-from-QName($err:code)"/></xsl:try>`;

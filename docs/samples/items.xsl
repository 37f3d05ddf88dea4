<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:shop="urn:example:shop" exclude-result-prefixes="shop">
  <xsl:template match="/">
    <list>
      <xsl:for-each select="//shop:item">
        <entry><xsl:value-of select="."/></entry>
      </xsl:for-each>
    </list>
  </xsl:template>
</xsl:stylesheet>

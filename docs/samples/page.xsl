<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:shop="urn:example:shop" exclude-result-prefixes="shop">
  <xsl:output method="html"/>
  <xsl:template match="/">
    <html>
      <body>
        <p><xsl:value-of select="//shop:item"/><br/></p>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>

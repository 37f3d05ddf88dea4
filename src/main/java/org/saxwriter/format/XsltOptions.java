package org.saxwriter.format;

/**
 * The output properties that no other option of a {@link Format} holds. A format that has them
 * follows XSLT and XQuery Serialization 3.1 where that differs from the presets.
 *
 * @param htmlVersion 4 or 5, or 0 for XHTML that follows HTML5's rules without adding its DOCTYPE
 * @param includesContentType whether {@code head} gets a {@code meta} that names the encoding
 * @param mediaType the media type in that {@code meta}
 * @param escapesUris whether non-ASCII characters in HTML's URI attributes are percent-encoded
 * @param indentStep one level of indentation, for when that is turned on
 * @param indentsHtml whether {@link Method#BY_ROOT} turns indentation on if it chooses HTML
 */
public record XsltOptions(
    int htmlVersion,
    boolean includesContentType,
    String mediaType,
    boolean escapesUris,
    String indentStep,
    boolean indentsHtml) {}

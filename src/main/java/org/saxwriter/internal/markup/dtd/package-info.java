/** The DOCTYPE, and what its declarations mean for the content. */
package org.saxwriter.internal.markup.dtd;

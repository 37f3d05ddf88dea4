/** Cuts the text of a file into pieces, once a parser has accepted it. */
package org.saxwriter.internal.edit.source;

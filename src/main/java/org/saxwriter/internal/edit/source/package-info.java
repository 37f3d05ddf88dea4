/** Reads a file's own text, and cuts it into pieces once a parser has accepted it. */
package org.saxwriter.internal.edit.source;

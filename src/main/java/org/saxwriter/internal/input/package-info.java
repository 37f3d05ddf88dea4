/** Turns the bytes of a document into text, and has a parser read it safely. */
package org.saxwriter.internal.input;

/** Runs a JAXP transformer into a writer. */
package org.saxwriter.internal.adapter.xslt;

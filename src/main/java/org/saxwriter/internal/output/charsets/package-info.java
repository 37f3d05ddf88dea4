/** The destination, its charset, and what that charset can carry. */
package org.saxwriter.internal.output.charsets;

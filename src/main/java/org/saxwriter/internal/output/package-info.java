/** The two buffers, and the escaping of characters on their way into them. */
package org.saxwriter.internal.output;

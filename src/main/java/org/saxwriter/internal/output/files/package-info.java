/** Replacing a file so that a failure leaves the old one whole. */
package org.saxwriter.internal.output.files;

/**
 * The entrance for all adapters, and what may stand outside the elements.
 *
 * <p>JDK 17 inlines any call that has run a hundred times, until its budget for the method is
 * spent. So on the way from here to the buffer, the usual case comes first in each method. The
 * constructor of {@code Name} and {@code Namespaces.resolveNames} are each too long to be inlined.
 * That is on purpose: splitting them slows every tag.
 */
package org.saxwriter.internal.core;

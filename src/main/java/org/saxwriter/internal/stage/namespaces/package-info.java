/** The stage that writes namespace declarations only where they are needed. */
package org.saxwriter.internal.stage.namespaces;

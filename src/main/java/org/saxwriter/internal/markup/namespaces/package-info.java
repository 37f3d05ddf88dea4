/** Which prefix each name gets, and which declarations its tag needs. */
package org.saxwriter.internal.markup.namespaces;

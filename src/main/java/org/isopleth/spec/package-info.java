/** The figure spec: all that a figure and its table show, as a value and as JSON. */
@NullMarked
package org.isopleth.spec;

import org.jspecify.annotations.NullMarked;

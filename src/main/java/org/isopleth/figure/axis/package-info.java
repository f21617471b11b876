/** Axes: their ranges, ticks and labels, and the sizes of the parts of a figure. */
@NullMarked
package org.isopleth.figure.axis;

import org.jspecify.annotations.NullMarked;

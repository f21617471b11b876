/** Limits, how they are written, and contour levels. */
@NullMarked
package org.isopleth.summary;

import org.jspecify.annotations.NullMarked;

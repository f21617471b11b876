/** Smooth models fitted to counts in cells, and the weights that combine them: the heart of the adaptive estimator. */
@NullMarked
package org.isopleth.fitting;

import org.jspecify.annotations.NullMarked;

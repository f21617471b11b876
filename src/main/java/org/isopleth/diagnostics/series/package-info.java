/** A quantity along one stretch of a chain, in which weight counts as time, and the sums of its products at each lag. */
@NullMarked
package org.isopleth.diagnostics.series;

import org.jspecify.annotations.NullMarked;

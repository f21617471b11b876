/** The parts of an analysis that estimate densities, limits and their sampling errors. */
@NullMarked
package org.isopleth.analysis.estimates;

import org.jspecify.annotations.NullMarked;

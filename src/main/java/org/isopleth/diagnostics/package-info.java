/** Autocorrelation, effective sample sizes and convergence tests. */
@NullMarked
package org.isopleth.diagnostics;

import org.jspecify.annotations.NullMarked;

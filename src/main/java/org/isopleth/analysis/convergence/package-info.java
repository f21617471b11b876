/** The parts of an analysis that test convergence, give the verdict and suggest a burn-in. */
@NullMarked
package org.isopleth.analysis.convergence;

import org.jspecify.annotations.NullMarked;

/**
 * General numerical methods: Fourier and cosine transforms, vector arithmetic, root finding and a skyline Cholesky
 * factorisation.
 */
@NullMarked
package org.isopleth.numerics;

import org.jspecify.annotations.NullMarked;

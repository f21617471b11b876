/** Steps that change samples after burn-in: derive, reweight, cut, thin, combine and rename. */
@NullMarked
package org.isopleth.edits;

import org.jspecify.annotations.NullMarked;

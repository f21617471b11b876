/** The samples that an analysis works on, after burn-in and edits, and the keys under which its results are cached. */
@NullMarked
package org.isopleth.analysis.context;

import org.jspecify.annotations.NullMarked;

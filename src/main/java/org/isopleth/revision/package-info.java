/** Replaces the runs of a spec, and says which limits moved. */
@NullMarked
package org.isopleth.revision;

import org.jspecify.annotations.NullMarked;

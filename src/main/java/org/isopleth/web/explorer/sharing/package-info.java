/** Saving, sharing, commenting on and presenting a view. */
@NullMarked
package org.isopleth.web.explorer.sharing;

import org.jspecify.annotations.NullMarked;

/** Editing a figure where it is drawn: what a drag or a key changes, and the small forms that a click opens. */
@NullMarked
package org.isopleth.web.explorer.editing;

import org.jspecify.annotations.NullMarked;

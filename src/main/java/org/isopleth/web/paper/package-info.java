/** The page of a paper. */
@NullMarked
package org.isopleth.web.paper;

import org.jspecify.annotations.NullMarked;

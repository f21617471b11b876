/** Puts a figure or a table into a paper, and runs the builds that follow any change of one. */
@NullMarked
package org.isopleth.web.paper.adding;

import org.jspecify.annotations.NullMarked;

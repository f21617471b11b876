/** The pages. They show results and edit the figure spec, and compute nothing. */
@NullMarked
package org.isopleth.web;

import org.jspecify.annotations.NullMarked;

/** The forms for one axis and for one mark, which the side panel and the pop-ups on the figure share. */
@NullMarked
package org.isopleth.web.explorer.forms;

import org.jspecify.annotations.NullMarked;

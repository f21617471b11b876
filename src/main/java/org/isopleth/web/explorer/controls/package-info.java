/** The Explorer's side panel and dialogs, which edit the figure spec. */
@NullMarked
package org.isopleth.web.explorer.controls;

import org.jspecify.annotations.NullMarked;

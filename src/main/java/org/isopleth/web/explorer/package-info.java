/** The Explorer page, which joins its controls, panes and sharing bar. */
@NullMarked
package org.isopleth.web.explorer;

import org.jspecify.annotations.NullMarked;

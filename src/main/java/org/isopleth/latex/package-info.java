/** Labels as LaTeX. Users' text is checked here before anything typesets it. */
@NullMarked
package org.isopleth.latex;

import org.jspecify.annotations.NullMarked;

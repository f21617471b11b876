/** The Explorer's state, and the interfaces through which its parts read and change it. */
@NullMarked
package org.isopleth.web.explorer.state;

import org.jspecify.annotations.NullMarked;

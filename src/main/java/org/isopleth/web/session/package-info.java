/** The state of a browser session, and the check that its caller may see a page. */
@NullMarked
package org.isopleth.web.session;

import org.jspecify.annotations.NullMarked;

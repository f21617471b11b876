/** The home page, and the pages for signing in, accounts, projects and the trash. */
@NullMarked
package org.isopleth.web.site;

import org.jspecify.annotations.NullMarked;

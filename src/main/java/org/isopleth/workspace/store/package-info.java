/** The database tables and the data folder. Nothing here checks a right, so pages and routes must not use it. */
@NullMarked
package org.isopleth.workspace.store;

import org.jspecify.annotations.NullMarked;

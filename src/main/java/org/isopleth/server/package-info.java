/** Starts the pages and the API as one Spring application, and finds out who each request is from. */
@NullMarked
package org.isopleth.server;

import org.jspecify.annotations.NullMarked;

/** Work that the pages and the HTTP API share. */
@NullMarked
package org.isopleth.service;

import org.jspecify.annotations.NullMarked;

/** What a server stores: uploads, kept as they came, and the datasets found in them. */
@NullMarked
package org.isopleth.library;

import org.jspecify.annotations.NullMarked;

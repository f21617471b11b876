/** Components and helpers that all pages use. */
@NullMarked
package org.isopleth.web.ui;

import org.jspecify.annotations.NullMarked;

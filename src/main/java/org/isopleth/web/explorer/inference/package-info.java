/** The Explorer's tab that compares models and data sets, and its cards. */
@NullMarked
package org.isopleth.web.explorer.inference;

import org.jspecify.annotations.NullMarked;

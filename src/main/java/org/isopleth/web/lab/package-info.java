/** The pages of the lab. */
@NullMarked
package org.isopleth.web.lab;

import org.jspecify.annotations.NullMarked;

/** The values that a server stores, such as accounts, datasets and saved views. */
@NullMarked
package org.isopleth.workspace.model;

import org.jspecify.annotations.NullMarked;

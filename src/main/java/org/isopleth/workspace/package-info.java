/**
 * The services of a server's stored data. {@code Workspace} gives them to one caller, and each of them asks
 * {@code Access}.
 */
@NullMarked
package org.isopleth.workspace;

import org.jspecify.annotations.NullMarked;

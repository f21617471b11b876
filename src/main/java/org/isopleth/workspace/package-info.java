/**
 * What a server stores, and who may use it. {@code Workspace} gives the services for one caller, and each of them asks
 * {@code Access}.
 */
@NullMarked
package org.isopleth.workspace;

import org.jspecify.annotations.NullMarked;

/**
 * Lets several servers share one PostgreSQL database: its advisory locks, its notifications, and the state that lasts
 * only while servers run. A server on H2 is alone, and keeps that state in memory.
 */
@NullMarked
package org.isopleth.workspace.cluster;

import org.jspecify.annotations.NullMarked;

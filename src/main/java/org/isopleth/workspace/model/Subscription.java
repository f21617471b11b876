package org.isopleth.workspace.model;

/** An interest in changes, which must be ended. */
@FunctionalInterface
public interface Subscription {
    void end();
}

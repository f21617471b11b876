package org.isopleth.workspace.model;

/** The registration of a listener. Call {@link #end} when it is no longer needed. */
@FunctionalInterface
public interface Subscription {
    void end();
}

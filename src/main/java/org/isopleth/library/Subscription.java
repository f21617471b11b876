package org.isopleth.library;

/** An interest in changes, which must be ended. */
@FunctionalInterface
public interface Subscription {
    void end();
}

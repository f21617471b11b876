package org.isopleth.work;

/** A cache key that is only a name. */
public record TestKey<T>(Object name) implements CacheKey<T> {}

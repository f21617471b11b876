package org.isopleth.report;

/** A name with its value, as text for a person. */
public record NamedValue(String name, String value) {}

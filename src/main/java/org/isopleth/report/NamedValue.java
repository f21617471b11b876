package org.isopleth.report;

/** A named figure, written for a person. */
public record NamedValue(String name, String value) {}

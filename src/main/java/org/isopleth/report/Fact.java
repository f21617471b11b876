package org.isopleth.report;

/** A named figure, written for a person. */
public record Fact(String name, String value) {}

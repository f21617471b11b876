package org.isopleth.samples;

/**
 * A setting that the files suggest, but that only the user can confirm. It is offered until that setting is given.
 *
 * @param action the words on its button
 */
public record Hint(String reason, String action, String setting, String value) {}

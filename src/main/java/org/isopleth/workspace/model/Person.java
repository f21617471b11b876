package org.isopleth.workspace.model;

/** The part of an account that other users may see. */
public record Person(String id, String login, String name) {}

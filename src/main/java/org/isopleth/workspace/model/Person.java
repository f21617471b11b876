package org.isopleth.workspace.model;

/** The part of an account that other users may see. */
public record Person(String id, String login, String name) {
    /** Returns the name with the login, which tells apart two people of one name. */
    public String title() {
        return name + " (" + login + ")";
    }
}

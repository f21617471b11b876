package org.isopleth.workspace.model;

import org.jspecify.annotations.Nullable;

/**
 * A person's account.
 *
 * @param login empty for the account of a server that has never had an administrator
 * @param quota in bytes; null for the server's default
 * @param epoch a counter that ends the account's sessions when it is incremented
 */
public record Account(
        String id,
        String login,
        String name,
        boolean administrator,
        boolean disabled,
        boolean singleSignOn,
        @Nullable Long quota,
        int epoch) {

    public Caller caller() {
        return new Caller(id, epoch, "");
    }

    public String privateProject() {
        return id;
    }

    public Person person() {
        return new Person(id, login, name);
    }
}

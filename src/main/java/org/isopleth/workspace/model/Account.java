package org.isopleth.workspace.model;

import java.util.Optional;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.ResultRow;
import org.jspecify.annotations.Nullable;

/**
 * A person.
 *
 * @param login empty for the account of a server that has never had an administrator
 * @param quota in bytes; null for the server's usual one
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

    public static Account read(ResultRow row) {
        return new Account(
                row.text("id"),
                row.text("login"),
                row.text("name"),
                row.flag("administrator"),
                row.flag("disabled"),
                !row.text("sso_identity").isEmpty(),
                row.nullable("quota", Long.class),
                row.integer("session_epoch"));
    }

    public static Optional<Account> find(Database database, String id) {
        return database.one("select * from account where id = ?", Account::read, id);
    }

    public Caller caller() {
        return new Caller(id, epoch, "");
    }

    public String privateProject() {
        return id;
    }
}

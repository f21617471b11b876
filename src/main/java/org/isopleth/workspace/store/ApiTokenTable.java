package org.isopleth.workspace.store;

import java.time.Clock;
import java.util.List;
import org.isopleth.workspace.model.ApiToken;

/** The table {@code api_token}. It holds the hash of each token, and never the token itself. */
public final class ApiTokenTable {
    private final Database database;
    private final Clock clock;

    ApiTokenTable(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Returns the tokens of an account, newest first. */
    public List<ApiToken> of(String accountId) {
        return database.list(
                "select * from api_token where account_id = ? order by created desc",
                row -> new ApiToken(row.text("hash"), row.text("name"), row.time("created")),
                accountId);
    }

    public void insert(String accountId, String hash, String name) {
        database.update(
                "insert into api_token (hash, account_id, name, created) values (?, ?, ?, ?)",
                hash,
                accountId,
                name,
                clock.instant());
    }

    /** Deletes a token, and returns whether the account had it. */
    public boolean delete(String accountId, String hash) {
        return database.update("delete from api_token where hash = ? and account_id = ?", hash, accountId) > 0;
    }

    public void deleteAllOf(String accountId) {
        database.update("delete from api_token where account_id = ?", accountId);
    }
}

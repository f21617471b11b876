package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Person;
import org.jspecify.annotations.Nullable;

/** The table {@code account}: a row for each person. */
public final class AccountTable {
    private final Database database;

    AccountTable(Database database) {
        this.database = database;
    }

    public Optional<Account> find(String id) {
        return database.first("select * from account where id = ?", AccountTable::read, id);
    }

    public Optional<Account> findByLogin(String login) {
        return database.first("select * from account where login = ?", AccountTable::read, login);
    }

    public Optional<Account> findBySsoIdentity(String identity) {
        return database.first("select * from account where sso_identity = ?", AccountTable::read, identity);
    }

    /** Returns the owner of an API token, unless that account is disabled. */
    public Optional<Account> findByTokenHash(String hash) {
        return database.first(
                "select a.* from account a join api_token t on t.account_id = a.id where t.hash = ? and not a.disabled",
                AccountTable::read,
                hash);
    }

    public List<Account> all() {
        return database.list("select * from account order by name, login", AccountTable::read);
    }

    /** Returns everyone who has a login and is not disabled, in the order of their names. */
    public List<Person> activePeople() {
        return database.list(
                "select * from account where not disabled and login is not null order by name",
                AccountTable::readPerson);
    }

    public boolean anyHasLogin() {
        return database.number("select count(*) from account where login is not null") > 0;
    }

    /** Returns the hash of the account's password, or an empty string if it has none. */
    public String passwordHash(String id) {
        return database.first("select password_hash from account where id = ?", row -> row.text("password_hash"), id)
                .orElse("");
    }

    /** Adds an ordinary account that has no login, name or password yet. */
    public void insertBlank(String id) {
        database.update(
                "insert into account (id, name, administrator, disabled, session_epoch) values (?, '', false, false, 0)",
                id);
    }

    /** Says whose account it is. The identity is empty unless that person uses single sign-on. */
    public void setIdentity(String id, String login, String name, String ssoIdentity) {
        database.update(
                "update account set login = ?, name = ?, sso_identity = ? where id = ?",
                login,
                name,
                Database.nullIfEmpty(ssoIdentity),
                id);
    }

    public void rename(String id, String name) {
        database.update("update account set name = ? where id = ?", name, id);
    }

    /** Sets the hash, and ends the account's sessions. An empty hash leaves the account without a password. */
    public void setPasswordHash(String id, String hash) {
        database.update(
                "update account set password_hash = ?, session_epoch = session_epoch + 1 where id = ?",
                Database.nullIfEmpty(hash),
                id);
    }

    /** Disables or enables the account, and ends its sessions. */
    public void setDisabled(String id, boolean disabled) {
        database.update(
                "update account set disabled = ?, session_epoch = session_epoch + 1 where id = ?", disabled, id);
    }

    public void setAdministrator(String id, boolean administrator) {
        database.update("update account set administrator = ? where id = ?", administrator, id);
    }

    public void setQuota(String id, @Nullable Long quota) {
        database.update("update account set quota = ? where id = ?", quota, id);
    }

    static Person readPerson(ResultRow row) {
        return new Person(row.text("id"), row.text("login"), row.text("name"));
    }

    private static Account read(ResultRow row) {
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
}

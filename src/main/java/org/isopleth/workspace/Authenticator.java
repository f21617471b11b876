package org.isopleth.workspace;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.Secrets;

/** The ways to become somebody: a password, a token, a one-time link, or an institute's word. */
public final class Authenticator {
    public static final int MIN_PASSWORD_LENGTH = Passwords.SHORTEST;
    private static final Pattern LOGIN = Pattern.compile("[a-z0-9][a-z0-9._@+-]{0,79}");

    private final Storage storage;
    private final Database database;

    /**
     * Whom a provider of single sign-on vouches for.
     *
     * @param identity its issuer and subject; the other two are only suggestions, and never find an account
     */
    public record SsoIdentity(String identity, String login, String name) {}

    Authenticator(Storage storage) {
        this.storage = storage;
        database = storage.database;
    }

    /** Once it has one, a data folder is never again open without a sign-in. */
    public boolean hasAdministrator() {
        return database.number("select count(*) from account where login is not null") > 0;
    }

    /** The secret of the link that makes the first administrator. It ends any earlier one. */
    public Optional<String> createSetupLink() {
        if (hasAdministrator()) {
            return Optional.empty();
        }
        return database.write(() -> {
            database.update("delete from ticket where purpose = ?", OneTimeLink.Purpose.SETUP);
            return Optional.of(
                    OneTimeLinks.issue(storage, OneTimeLink.Purpose.SETUP, "", "", "", ProjectRole.OWNER, ""));
        });
    }

    /** The secret of a link that sets a password, for the host to give when no administrator can sign in. */
    public String createResetLink(String login) {
        return database.write(() -> OneTimeLinks.issue(
                storage,
                OneTimeLink.Purpose.RESET,
                "",
                byLogin(normal(login))
                        .orElseThrow(() -> new BadInputException("There is no account with the login " + login + "."))
                        .id(),
                "",
                ProjectRole.VIEWER,
                normal(login)));
    }

    public OneTimeLink findLink(String secret) {
        return OneTimeLinks.find(storage, secret, OneTimeLink.Purpose.values());
    }

    /** @param address where the request came from */
    public Caller signIn(String typedLogin, String password, String address) {
        String login = normal(typedLogin);
        Optional<Account> account = byLogin(login).filter(found -> !found.disabled());
        String hash = account.map(found -> hashOf(database, found)).orElse("");
        if (!storage.passwords.matches(login, address, password, hash)) {
            throw new RefusedException(RefusedException.Kind.SIGN_IN, "That login and password do not go together.");
        }
        return account.orElseThrow().caller();
    }

    static String hashOf(Database database, Account account) {
        return database.one(
                        "select password_hash from account where id = ?",
                        row -> row.text("password_hash"),
                        account.id())
                .orElse("");
    }

    public Optional<Caller> byToken(String token) {
        return database.one(
                        "select a.* from account a join api_token t on t.account_id = a.id where t.hash = ? and not a.disabled",
                        Account::read,
                        Secrets.hash(token))
                .map(Account::caller);
    }

    /** By an invitation, or as the first administrator. */
    public Caller join(String secret, String typedLogin, String name, String password) {
        findLink(secret);
        String login = normal(typedLogin);
        if (!LOGIN.matcher(login).matches()) {
            throw new BadInputException(
                    "A login starts with a letter or a digit, and has up to 80 of those and . _ - + @, with no space.");
        }
        String hash = storage.passwords.hash(password);
        return database.write(() -> enrol(takeWelcome(secret), login, UserText.name(name), hash, ""));
    }

    /**
     * Finds the account of whom the provider vouches for, or makes one.
     *
     * @param secret that of an invitation, or empty
     * @param anyone whether all of the provider's people get an account with no invitation
     */
    public Caller bySingleSignOn(SsoIdentity person, String secret, boolean anyone) {
        return database.write(() -> {
            Optional<Account> known =
                    database.one("select * from account where sso_identity = ?", Account::read, person.identity());
            if (known.filter(Account::disabled).isPresent()) {
                throw RefusedException.forbidden("Your account on this server is disabled.");
            }
            if (known.isPresent()) {
                return known.get().caller();
            }
            if (secret.isEmpty() && !(anyone && hasAdministrator())) {
                throw RefusedException.forbidden(
                        "You have no account on this server yet. Ask its administrator for an invitation.");
            }
            String login = freeLogin(person.login());
            String name = person.name().replaceAll("(?s)^(.{60}).*", "$1").strip();
            return enrol(
                    secret.isEmpty() ? Optional.empty() : takeWelcome(secret),
                    login,
                    UserText.line(name).isEmpty() ? login : UserText.line(name),
                    "",
                    person.identity());
        });
    }

    /** Sets a new password by a reset link, and ends the account's other sessions. */
    public Caller reset(String secret, String password) {
        findLink(secret);
        String hash = storage.passwords.hash(password);
        return database.write(() -> {
            String id = OneTimeLinks.take(storage, secret, OneTimeLink.Purpose.RESET)
                    .accountId();
            Account account = setPassword(database, id, hash);
            storage.passwords.forgive(account.login());
            return account.caller();
        });
    }

    /** In a change. It ends the account's sessions and reset links. An empty hash leaves it without a password. */
    static Account setPassword(Database database, String id, String hash) {
        database.update("delete from ticket where account_id = ?", id);
        database.update(
                "update account set password_hash = ?, session_epoch = session_epoch + 1 where id = ?",
                DatasetTable.orNull(hash),
                id);
        return Account.find(database, id).orElseThrow(() -> RefusedException.notFound("That account"));
    }

    private Optional<OneTimeLink> takeWelcome(String secret) {
        return Optional.of(
                OneTimeLinks.take(storage, secret, OneTimeLink.Purpose.SETUP, OneTimeLink.Purpose.INVITATION));
    }

    private Caller enrol(Optional<OneTimeLink> link, String login, String name, String hash, String identity) {
        if (byLogin(login).isPresent()) {
            throw new BadInputException("The login " + login + " is taken. Choose another.");
        }
        boolean isFirst = link.filter(found -> found.purpose() == OneTimeLink.Purpose.SETUP)
                .isPresent();
        String id = isFirst ? Caller.LOCAL.accountId() : Secrets.newId();
        if (!isFirst) {
            database.update(
                    "insert into account (id, name, administrator, disabled, session_epoch) values (?, '', false, false, 0)",
                    id);
            Projects.found(database, id, "Private", id);
        }
        database.update(
                "update account set login = ?, name = ?, sso_identity = ? where id = ?",
                login,
                name,
                DatasetTable.orNull(identity),
                id);
        link.filter(found -> !found.project().isEmpty())
                .ifPresent(found -> Projects.admit(database, found.project(), id, found.role()));
        return setPassword(database, id, hash).caller();
    }

    private String freeLogin(String wanted) {
        String stem = normal(wanted).replaceAll("[^a-z0-9._@+-]", "").replaceFirst("^[^a-z0-9]+", "");
        String start = stem.isEmpty() ? "user" : stem.substring(0, Math.min(stem.length(), 70));
        return IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> count == 1 ? start : start + "-" + count)
                .filter(login -> byLogin(login).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private Optional<Account> byLogin(String login) {
        return database.one("select * from account where login = ?", Account::read, login);
    }

    private static String normal(String login) {
        return login.strip().toLowerCase(Locale.ROOT);
    }
}

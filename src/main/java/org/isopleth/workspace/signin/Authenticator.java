package org.isopleth.workspace.signin;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.ProjectTable;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.SignInTable;
import org.isopleth.workspace.store.TableSet;

/** Authenticates callers by password, API token, one-time link or single sign-on (OIDC), and creates their accounts. */
public final class Authenticator {
    public static final int MIN_PASSWORD_LENGTH = Passwords.MIN_LENGTH;
    private static final Pattern LOGIN = Pattern.compile("[a-z0-9][a-z0-9._@+-]{0,79}");

    private final Database database;
    private final AccountTable accounts;
    private final ProjectTable projects;
    private final MembershipTable memberships;
    private final OneTimeLinks links;
    private final Passwords passwords;
    private final SignInTable signIns;

    /**
     * A person as the provider of single sign-on identifies them.
     *
     * @param identity the issuer and subject; the login and the name are only suggestions, and are never used to find
     *     an account
     */
    public record SsoIdentity(String identity, String login, String name) {}

    public Authenticator(Database database, TableSet tables, OneTimeLinks links, Passwords passwords) {
        this.database = database;
        accounts = tables.accounts();
        projects = tables.projects();
        memberships = tables.memberships();
        signIns = tables.signIns();
        this.links = links;
        this.passwords = passwords;
    }

    /**
     * Returns whether an administrator has been set up. After that, the data folder can never be opened without signing
     * in.
     */
    public boolean hasAdministrator() {
        return accounts.anyHasLogin();
    }

    /**
     * Returns the secret of a link that makes the first administrator, unless there is one. Any earlier such link stops
     * working. While other servers run, a link that one of them has printed stays instead, and there is no new one.
     */
    public Optional<String> createSetupLink() {
        if (hasAdministrator()) {
            return Optional.empty();
        }
        return database.inTransaction(() -> hasAdministrator() || (links.hasSetup() && database.hasOtherServers())
                ? Optional.empty()
                : Optional.of(links.issueSetup()));
    }

    /**
     * Ends the account's tokens, and returns the secret of a link that sets its password. The server's host uses this
     * when no administrator can sign in.
     */
    public String createResetLink(String login) {
        return database.inTransaction(() -> {
            Account account = accounts.findByLogin(normalise(login))
                    .orElseThrow(() -> new BadInputException("There is no account with the login " + login + "."));
            passwords.revokeSecretsOf(account.id());
            return links.issueReset(account, "");
        });
    }

    public OneTimeLink findLink(String secret) {
        return links.find(secret, OneTimeLink.Purpose.values());
    }

    /**
     * Authenticates by login and password.
     *
     * @param address where the request came from
     */
    public Caller signIn(String typedLogin, String password, String address) {
        String login = normalise(typedLogin);
        Optional<Account> account = accounts.findByLogin(login).filter(found -> !found.disabled());
        if (!passwords.matches(account, login, address, password)) {
            throw new RefusedException(RefusedException.Kind.SIGN_IN, "The login or the password is wrong.");
        }
        return account.orElseThrow().caller();
    }

    /** Returns whether a sign-in can outlast its server. It can on PostgreSQL. */
    public boolean remembersSignIns() {
        return signIns.isInUse();
    }

    /** Stores that a browser has just been signed in, and returns the secret by which any server can recall that. */
    public String remember(Caller caller) {
        String secret = Secrets.newSecret();
        signIns.insert(Secrets.hash(secret), caller);
        return secret;
    }

    /** Returns the caller of a sign-in that has not been ended. Like any caller, it is void after a new password. */
    public Optional<Caller> recall(String secret) {
        return signIns.use(Secrets.hash(secret));
    }

    /** Ends a sign-in on all servers. */
    public void forget(String secret) {
        recall(secret).ifPresent(caller -> signIns.delete(Secrets.hash(secret), caller.accountId()));
    }

    public Optional<Caller> byToken(String token) {
        return accounts.findByTokenHash(Secrets.hash(token)).map(Account::caller);
    }

    /** Creates an account from an invitation, or from the link that sets up the first administrator. */
    public Caller join(String secret, String typedLogin, String name, String password) {
        findLink(secret);
        String login = normalise(typedLogin);
        if (!LOGIN.matcher(login).matches()) {
            throw new BadInputException(
                    "A login starts with a letter or a digit, and has up to 80 of those and . _ - + @, with no space.");
        }
        String hash = passwords.hash(password);
        return database.inTransaction(
                () -> createAccount(redeemJoinLink(secret), login, UserText.name(name), hash, ""));
    }

    /**
     * Authenticates by single sign-on, and creates an account if the person has none.
     *
     * @param secret the secret of an invitation, or empty
     * @param anyone whether all of the provider's people get an account with no invitation
     */
    public Caller bySingleSignOn(SsoIdentity person, String secret, boolean anyone) {
        return database.inTransaction(() -> {
            Optional<Account> known = accounts.findBySsoIdentity(person.identity());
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
            String login = freeLogin(person);
            String name = person.name().replaceAll("(?s)^(.{60}).*", "$1").strip();
            return createAccount(
                    secret.isEmpty() ? Optional.empty() : redeemJoinLink(secret),
                    login,
                    UserText.line(name).isEmpty() ? login : UserText.line(name),
                    "",
                    person.identity());
        });
    }

    /** Sets a new password by a reset link, and ends the account's other sessions and its tokens. */
    public Caller reset(String secret, String password) {
        findLink(secret);
        String hash = passwords.hash(password);
        return database.inTransaction(() -> {
            String id = links.redeem(secret, OneTimeLink.Purpose.RESET).accountId();
            Account account = passwords.replace(id, hash);
            passwords.revokeSecretsOf(id);
            passwords.clearAttempts(account.login());
            return account.caller();
        });
    }

    private Optional<OneTimeLink> redeemJoinLink(String secret) {
        return Optional.of(links.redeem(secret, OneTimeLink.Purpose.SETUP, OneTimeLink.Purpose.INVITATION));
    }

    private Caller createAccount(Optional<OneTimeLink> link, String login, String name, String hash, String identity) {
        if (accounts.findByLogin(login).isPresent()) {
            throw new BadInputException("The login " + login + " is taken. Choose another.");
        }
        boolean isFirst = link.filter(found -> found.purpose() == OneTimeLink.Purpose.SETUP)
                .isPresent();
        String id = isFirst ? Caller.LOCAL.accountId() : Secrets.newId();
        if (!isFirst) {
            accounts.insertBlank(id);
            projects.insert(id, "Private");
            memberships.put(id, id, ProjectRole.OWNER);
        }
        accounts.setIdentity(id, login, name, identity);
        link.filter(found -> !found.project().isEmpty())
                .ifPresent(found -> memberships.put(found.project(), id, found.role()));
        return passwords.replace(id, hash).caller();
    }

    /** Some providers, such as ORCID, give no login. One is then made from the person's name, or else their subject. */
    private String freeLogin(SsoIdentity person) {
        String subject = person.identity().substring(person.identity().indexOf(' ') + 1);
        String stem = Stream.of(person.login(), person.name(), subject)
                .map(Authenticator::asLogin)
                .filter(login -> !login.isEmpty())
                .findFirst()
                .orElse("user");
        String start = stem.substring(0, Math.min(stem.length(), 70));
        return IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> count == 1 ? start : start + "-" + count)
                .filter(login -> accounts.findByLogin(login).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /** Returns the text with its accents dropped, dots for its spaces, and nothing else that a login cannot have. */
    private static String asLogin(String text) {
        return normalise(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("\\s+", ".")
                .replaceAll("[^a-z0-9._@+-]", "")
                .replaceAll("\\.{2,}", ".")
                .replaceAll("^[^a-z0-9]+|\\.$", "");
    }

    private static String normalise(String login) {
        return login.strip().toLowerCase(Locale.ROOT);
    }
}

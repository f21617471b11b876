package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;
import org.isopleth.workspace.store.RawSql;
import org.junit.jupiter.api.Test;

class AuthenticatorTest extends GroupCase {
    private Caller signIn(String login, String password, String address) {
        return group.storage.authenticator().signIn(login, password, address);
    }

    private boolean isSignedIn(Caller caller) {
        return group.storage.as(caller).access().account().isPresent();
    }

    @OnEachDatabase
    void theSetUpLinkWorksOnceAndNoPasswordWorksBeforeIt(DatabaseEngine engine) {
        try (Storage storage = TestStorage.open(engine.settings(folder))) {
            Authenticator authenticator = storage.authenticator();
            String older = authenticator.createSetupLink().orElseThrow();
            String newer = authenticator.createSetupLink().orElseThrow();
            assertRefused(RefusedException.Kind.SIGN_IN, () -> authenticator.signIn("", "", ""));
            assertRefused(
                    RefusedException.Kind.NOT_FOUND, () -> authenticator.join(older, "first", "First", Group.PASSWORD));
            assertThatThrownBy(() -> authenticator.join(newer, "first", "First", "short"))
                    .hasMessageContaining("at least 10");
            assertThat(storage.as(authenticator.join(newer, "first", "First", Group.PASSWORD))
                            .access()
                            .isAdministrator())
                    .isTrue();
            assertRefused(
                    RefusedException.Kind.NOT_FOUND,
                    () -> authenticator.join(newer, "second", "Second", Group.PASSWORD));
            assertThat(authenticator.createSetupLink()).isEmpty();
            assertThat(storage.as(Caller.LOCAL).access().account()).isEmpty();
        }
    }

    @Test
    void theServerHashesPasswordsWithBcryptAtItsFullCost() {
        try (Storage storage = Storage.open(DatabaseEngine.H2.settings(folder), BuiltInRuns::open, Settings.DEFAULTS)) {
            Authenticator authenticator = storage.authenticator();
            authenticator.join(authenticator.createSetupLink().orElseThrow(), "first", "First", Group.PASSWORD);
            assertThat(RawSql.on(storage.database())
                            .sql("select password_hash from account")
                            .query(String.class)
                            .single())
                    .startsWith("{bcrypt}$2a$10$");
        }
    }

    @OnEachDatabase
    void anInvitationOutlastsAMistakeAndNotAWeek(DatabaseEngine engine) throws IOException {
        start(engine);
        Authenticator authenticator = group.storage.authenticator();
        String used = group.invitation();
        String late = group.invitation();
        assertThatThrownBy(() -> authenticator.join(used, " Owner", "Another", Group.PASSWORD))
                .hasMessageContaining("taken");
        assertThat(group.storage
                        .as(authenticator.join(used, "new", "New", Group.PASSWORD))
                        .access()
                        .isAdministrator())
                .isFalse();
        group.clock.pass(Duration.ofDays(8));
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> authenticator.join(late, "late", "Late", Group.PASSWORD));
    }

    @Test
    void guessingIsStoppedWithoutLockingOutThePersonElsewhere() throws IOException {
        start(DatabaseEngine.H2);
        for (int guess = 0; guess < 5; guess++) {
            assertRefused(RefusedException.Kind.SIGN_IN, () -> signIn("owner", "a wrong guess", "there"));
        }
        assertRefused(RefusedException.Kind.TOO_OFTEN, () -> signIn("OWNER", Group.PASSWORD, "there"));
        assertThat(isSignedIn(signIn("owner", Group.PASSWORD, "here"))).isTrue();
        group.clock.pass(Duration.ofMinutes(11));
        assertThat(isSignedIn(signIn("owner", Group.PASSWORD, "there"))).isTrue();
    }

    @OnEachDatabase
    void aNewPasswordEndsTheOtherSessions(DatabaseEngine engine) throws IOException {
        start(engine);
        assertThatThrownBy(() -> owner.ownAccount().changePassword("not the old one", "a new password"))
                .hasMessageContaining("current password is wrong");
        assertThat(isSignedIn(owner.ownAccount().changePassword(Group.PASSWORD, "a new password")))
                .isTrue();
        assertThat(owner.access().account()).isEmpty();
        assertRefused(RefusedException.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
    }

    @OnEachDatabase
    void aResetEndsThePasswordTheSessionsAndTheTokens(DatabaseEngine engine) throws IOException {
        start(engine);
        Authenticator authenticator = group.storage.authenticator();
        String token = owner.ownAccount().newToken("Cluster");
        assertThat(authenticator.byToken(token)).isPresent();
        String reset = group.as(CallerKind.ADMINISTRATOR).administration().resetPassword(group.id(CallerKind.OWNER));
        assertThat(authenticator.byToken(token)).isEmpty();
        assertThat(owner.access().account()).isEmpty();
        assertRefused(RefusedException.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
        assertRefused(
                RefusedException.Kind.NOT_FOUND, () -> authenticator.join(reset, "other", "Other", Group.PASSWORD));
        authenticator.reset(reset, "a new password");
        assertThat(signIn("owner", "a new password", "").accountId()).isEqualTo(group.id(CallerKind.OWNER));
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> authenticator.reset(reset, "a third password"));
    }

    @OnEachDatabase
    void aDisabledAccountsTokensAndLinksStop(DatabaseEngine engine) throws IOException {
        start(engine);
        String token = owner.ownAccount().newToken("Cluster");
        group.as(CallerKind.ADMINISTRATOR).administration().setDisabled(group.id(CallerKind.OWNER), true);
        assertThat(group.storage.authenticator().byToken(token)).isEmpty();
        assertRefused(RefusedException.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.as(CallerKind.GUEST).access().requireAccountOrLink());
    }

    @OnEachDatabase
    void singleSignOnNeverFindsAnAccountByItsLogin(DatabaseEngine engine) throws IOException {
        start(engine);
        Authenticator authenticator = group.storage.authenticator();
        var namesake = new Authenticator.SsoIdentity("issuer 17", "owner", "A namesake");
        assertRefused(RefusedException.Kind.FORBIDDEN, () -> authenticator.bySingleSignOn(namesake, "", false));
        Caller made = authenticator.bySingleSignOn(namesake, "", true);
        assertThat(group.storage.as(made).access().signedIn().login()).isEqualTo("owner-2");
        assertThat(authenticator.bySingleSignOn(namesake, "", false)).isEqualTo(made);
        assertRefused(RefusedException.Kind.SIGN_IN, () -> signIn("owner-2", "", ""));
    }

    @OnEachDatabase
    void theHostsResetEndsTheTokensToo(DatabaseEngine engine) throws IOException {
        start(engine);
        Authenticator authenticator = group.storage.authenticator();
        String before = owner.ownAccount().newToken("Before");

        String reset = authenticator.createResetLink("owner");
        assertThat(authenticator.byToken(before)).isEmpty();

        String meanwhile = owner.ownAccount().newToken("Meanwhile");
        authenticator.reset(reset, "a new password");
        assertThat(authenticator.byToken(meanwhile)).isEmpty();
    }

    @OnEachDatabase
    void anAdministratorsLinksEndWithTheirRoleTheirAccountOrTheirPassword(DatabaseEngine engine) throws IOException {
        start(engine);
        Authenticator authenticator = group.storage.authenticator();
        Administration first = group.as(CallerKind.ADMINISTRATOR).administration();
        Map<CallerKind, Consumer<String>> endings = Map.of(
                CallerKind.OWNER, id -> first.setAdministrator(id, false),
                CallerKind.EDITOR, id -> first.setDisabled(id, true),
                CallerKind.VIEWER, first::resetPassword);

        endings.forEach((who, ending) -> {
            first.setAdministrator(group.id(who), true);
            Administration second = group.as(who).administration();
            String invitation = second.invite("", "", ProjectRole.VIEWER);
            String reset = second.resetPassword(group.id(CallerKind.OUTSIDER));
            ending.accept(group.id(who));
            assertRefused(RefusedException.Kind.NOT_FOUND, () -> authenticator.findLink(invitation));
            assertRefused(RefusedException.Kind.NOT_FOUND, () -> authenticator.findLink(reset));
        });
    }

    @Test
    void aPersonWithNoLoginAtTheProviderGetsOneFromTheirNameOrTheirSubject() throws IOException {
        start(DatabaseEngine.H2);

        assertThat(Stream.of(
                        new Authenticator.SsoIdentity("issuer 0000-0002-1825-0097", "", "José de Núñez"),
                        new Authenticator.SsoIdentity("issuer 0000-0001-5109-3700", "", "王芳"),
                        new Authenticator.SsoIdentity("issuer 0000-0002-1694-233X", "", "")))
                .map(person -> group.storage.authenticator().bySingleSignOn(person, "", true))
                .map(caller -> group.storage.as(caller).access().signedIn().login())
                .containsExactly("jose.de.nunez", "0000-0001-5109-3700", "0000-0002-1694-233x");
    }
}

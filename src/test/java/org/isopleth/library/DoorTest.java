package org.isopleth.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DoorTest extends GroupCase {
    private Visitor signIn(String login, String password, String address) {
        return group.storage.door().signIn(login, password, address);
    }

    private boolean isSignedIn(Visitor visitor) {
        return group.storage.as(visitor).access().account().isPresent();
    }

    @OnEachDatabase
    void theSetUpLinkWorksOnceAndNoPasswordWorksBeforeIt(Engine engine) {
        try (Storage storage = Storage.open(engine.settings(folder))) {
            Door door = storage.door();
            String older = door.openSetup().orElseThrow();
            String newer = door.openSetup().orElseThrow();
            assertRefused(Refusal.Kind.SIGN_IN, () -> door.signIn("", "", ""));
            assertRefused(Refusal.Kind.NOT_FOUND, () -> door.join(older, "first", "First", Group.PASSWORD));
            assertThatThrownBy(() -> door.join(newer, "first", "First", "short"))
                    .hasMessageContaining("at least 10");
            assertThat(storage.as(door.join(newer, "first", "First", Group.PASSWORD))
                            .access()
                            .isAdministrator())
                    .isTrue();
            assertRefused(Refusal.Kind.NOT_FOUND, () -> door.join(newer, "second", "Second", Group.PASSWORD));
            assertThat(door.openSetup()).isEmpty();
            assertThat(storage.as(Visitor.LOCAL).access().account()).isEmpty();
        }
    }

    @OnEachDatabase
    void anInvitationOutlastsAMistakeAndNotAWeek(Engine engine) throws IOException {
        start(engine);
        Door door = group.storage.door();
        String used = group.invitation();
        String late = group.invitation();
        assertThatThrownBy(() -> door.join(used, " Owner", "Another", Group.PASSWORD))
                .hasMessageContaining("taken");
        assertThat(group.storage
                        .as(door.join(used, "new", "New", Group.PASSWORD))
                        .access()
                        .isAdministrator())
                .isFalse();
        group.clock.pass(Duration.ofDays(8));
        assertRefused(Refusal.Kind.NOT_FOUND, () -> door.join(late, "late", "Late", Group.PASSWORD));
    }

    @Test
    void guessingIsStoppedWithoutLockingOutThePersonElsewhere() throws IOException {
        start(Engine.H2);
        for (int guess = 0; guess < 5; guess++) {
            assertRefused(Refusal.Kind.SIGN_IN, () -> signIn("owner", "a wrong guess", "there"));
        }
        assertRefused(Refusal.Kind.TOO_OFTEN, () -> signIn("OWNER", Group.PASSWORD, "there"));
        assertThat(isSignedIn(signIn("owner", Group.PASSWORD, "here"))).isTrue();
        group.clock.pass(Duration.ofMinutes(11));
        assertThat(isSignedIn(signIn("owner", Group.PASSWORD, "there"))).isTrue();
    }

    @OnEachDatabase
    void aNewPasswordEndsTheOtherSessions(Engine engine) throws IOException {
        start(engine);
        assertThatThrownBy(() -> owner.profile().changePassword("not the old one", "a new password"))
                .hasMessageContaining("not right");
        assertThat(isSignedIn(owner.profile().changePassword(Group.PASSWORD, "a new password")))
                .isTrue();
        assertThat(owner.access().account()).isEmpty();
        assertRefused(Refusal.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
    }

    @OnEachDatabase
    void aResetEndsThePasswordTheSessionsAndTheTokens(Engine engine) throws IOException {
        start(engine);
        Door door = group.storage.door();
        String token = owner.profile().newToken("Cluster");
        assertThat(door.byToken(token)).isPresent();
        String reset = group.as(Who.ADMINISTRATOR).administration().resetPassword(group.id(Who.OWNER));
        assertThat(door.byToken(token)).isEmpty();
        assertThat(owner.access().account()).isEmpty();
        assertRefused(Refusal.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
        assertRefused(Refusal.Kind.NOT_FOUND, () -> door.join(reset, "other", "Other", Group.PASSWORD));
        door.reset(reset, "a new password");
        assertThat(signIn("owner", "a new password", "").accountId()).isEqualTo(group.id(Who.OWNER));
        assertRefused(Refusal.Kind.NOT_FOUND, () -> door.reset(reset, "a third password"));
    }

    @OnEachDatabase
    void aDisabledAccountsTokensAndLinksStop(Engine engine) throws IOException {
        start(engine);
        String token = owner.profile().newToken("Cluster");
        group.as(Who.ADMINISTRATOR).administration().setDisabled(group.id(Who.OWNER), true);
        assertThat(group.storage.door().byToken(token)).isEmpty();
        assertRefused(Refusal.Kind.SIGN_IN, () -> signIn("owner", Group.PASSWORD, ""));
        assertRefused(Refusal.Kind.NOT_FOUND, () -> group.as(Who.GUEST).access().admit());
    }

    @OnEachDatabase
    void singleSignOnNeverFindsAnAccountByItsLogin(Engine engine) throws IOException {
        start(engine);
        Door door = group.storage.door();
        var namesake = new Door.Vouched("issuer 17", "owner", "A namesake");
        assertRefused(Refusal.Kind.FORBIDDEN, () -> door.bySingleSignOn(namesake, "", false));
        Visitor made = door.bySingleSignOn(namesake, "", true);
        assertThat(group.storage.as(made).access().signedIn().login()).isEqualTo("owner-2");
        assertThat(door.bySingleSignOn(namesake, "", false)).isEqualTo(made);
        assertRefused(Refusal.Kind.SIGN_IN, () -> signIn("owner-2", "", ""));
    }
}

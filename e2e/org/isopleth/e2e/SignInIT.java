package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import com.nimbusds.jose.JWSAlgorithm;
import java.util.EnumSet;
import java.util.List;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.Group;
import org.junit.jupiter.api.Test;

class SignInIT extends GroupBrowserCase {
    private static final String BY_PROVIDER = "Sign in with the institute";

    private static void signIn(Tab tab, String login, String password) {
        tab.page.locator("input[name=username]").fill(login);
        tab.page.locator("input[name=password]").fill(password);
        tab.click("Sign in");
    }

    @Test
    void aSignInLeadsOnToThePageThatWasAskedForAndSigningOutEndsIt() {
        Tab tab = tabOf(CallerKind.STRANGER, site + "/explore?view=" + group.view);
        assertThat(tab.page.locator("vaadin-login-form")).isVisible();
        Tab second = new Tab(tab.page.context(), List.of(site + "/"), browserErrors).open(site + "/bin");
        assertThat(second.page.locator("vaadin-login-form")).isVisible();
        signIn(tab, "viewer", "not the password");
        assertThat(tab.alert()).containsText("The login or the password is wrong");
        signIn(tab, "Viewer", Group.PASSWORD);
        tab.showsPanels(3).byRole(AriaRole.LINK, "Isopleth").click();
        second.page.reload();
        assertThat(second.page.locator("h1")).hasText("Trash");
        tab.click("Sign out");
        assertThat(tab.page.locator("vaadin-login-form")).isVisible();
        assertThat(tab.open(site + "/explore?view=" + group.view).page.locator("vaadin-login-form"))
                .isVisible();
    }

    @Test
    void promotingAndDisablingAskFirstAndGiveTheLogin() {
        Tab administrator = tabOf(CallerKind.ADMINISTRATOR);
        Tab person = tabOf(CallerKind.STRANGER, invite(administrator));
        person.join("Bob Brown", "bob2");
        administrator.click("Make administrator Bob Brown (bob2)");
        administrator.confirm("Cancel");
        administrator.click("Make administrator Bob Brown (bob2)");
        administrator.confirm("Make administrator");
        assertThat(administrator.byRole(AriaRole.BUTTON, "Demote Bob Brown (bob2)"))
                .isVisible();

        administrator.click("Disable Bob Brown (bob2)");
        administrator.confirm("Cancel");
        administrator.click("Disable Bob Brown (bob2)");
        administrator.confirm("Disable");
        assertThat(person.alert()).hasText("You have been signed out.");
    }

    @Test
    void aResetEndsAnOpenPageAndItsLinkSetsANewPassword() {
        Tab administrator = tabOf(CallerKind.ADMINISTRATOR);
        Tab person = tabOf(CallerKind.STRANGER, invite(administrator));
        person.join("Forgetful", "forgetful");
        administrator.click("Reset the password of Forgetful (forgetful)");
        administrator.click("Reset");
        assertThat(person.alert()).hasText("You have been signed out.");
        person.open(administrator.field("Reset link").inputValue());
        person.type(person.field("New password"), "another long password");
        person.byRole(AriaRole.LINK, "Account").click();
        person.click("Change password");
        person.field("Present password").fill("another long password");
        person.field("New password").fill("a third long password");
        person.confirm("Change");
        Tab elsewhere = tabOf(CallerKind.STRANGER);
        signIn(elsewhere, "forgetful", "a third long password");
        assertThat(elsewhere.page.locator(".who")).hasText("Forgetful");
    }

    @Test
    void singleSignOnAdmitsOnlyInvitedPeopleWithValidTokens() {
        provider.subject = "employee-17";
        provider.fault = MockIdentityProvider.Fault.NONE;
        Tab tab = tabOf(CallerKind.STRANGER);
        tab.click(BY_PROVIDER);
        assertThat(tab.alert()).containsText("no account on this server yet");

        tab.open(invite(tabOf(CallerKind.ADMINISTRATOR))).click("Join with the institute");
        assertThat(tab.page.locator(".who")).hasText("From the institute");
        // The provider suggests the owner's login, which must not lead to the owner's account.
        assertThat(tab.open(site + "/explore?view=" + group.view).alert()).containsText("not shared with you");

        Tab again = tabOf(CallerKind.STRANGER);
        for (MockIdentityProvider.Fault fault : EnumSet.complementOf(EnumSet.of(MockIdentityProvider.Fault.NONE))) {
            provider.fault = fault;
            again.click(BY_PROVIDER);
            assertThat(again.alert()).containsText("did not succeed");
            again.open(site + "/");
        }
        provider.fault = MockIdentityProvider.Fault.NONE;
        again.click(BY_PROVIDER);
        assertThat(again.page.locator(".who")).hasText("From the institute");
    }

    @Test
    void singleSignOnTakesTheProvidersOtherAlgorithmsAndAPersonWithNoLogin() {
        Tab administrator = tabOf(CallerKind.ADMINISTRATOR);
        Tab tab = tabOf(CallerKind.STRANGER, invite(administrator));
        provider.subject = "0000-0002-1825-0097";
        provider.fault = MockIdentityProvider.Fault.NONE;
        provider.isLikeOrcid = true;
        try {
            provider.algorithm = JWSAlgorithm.ES256;
            tab.click("Join with the institute");
            assertThat(tab.page.locator(".who")).hasText("Josiah Carberry");
            assertThat(administrator.page.locator("main")).containsText("josiah.carberry · single sign-on");

            provider.algorithm = JWSAlgorithm.HS256;
            tab.click("Sign out");
            tab.click(BY_PROVIDER);
            assertThat(tab.page.locator(".who")).hasText("Josiah Carberry");
        } finally {
            provider.isLikeOrcid = false;
            provider.algorithm = JWSAlgorithm.RS256;
        }
    }
}

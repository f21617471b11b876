package org.isopleth.web.site;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.function.Supplier;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.session.SignInState;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.OneTimeLink;

/**
 * The page that a one-time link opens. It makes the first administrator's account or an invited person's, or sets a new
 * password.
 */
@Route(SiteAddresses.JOIN)
@PageTitle("Join · Isopleth")
public final class JoinView extends Div implements AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient PageContextFactory contexts;
    private final Main main = new Main();
    private final Div fault = Elements.alert();

    JoinView(PageContextFactory contexts) {
        this.contexts = contexts;
        addClassNames("home", "sign-in-page");
        add(Elements.topBar(), main);
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        String secret = event.getLocation()
                .getQueryParameters()
                .getSingleParameter("ticket")
                .orElse("");
        main.removeAll();
        main.add(fault);
        FailureMessages.runShowingErrorIn(fault, () -> {
            OneTimeLink link = contexts.authenticator().findLink(secret);
            PageContext context = contexts.context(contexts.caller(), "");
            if (link.purpose() == OneTimeLink.Purpose.RESET) {
                offerPassword(link, secret);
            } else if (context.access().account().isPresent()) {
                offerProject(link, secret, context);
            } else {
                offerAccount(link, secret);
            }
        });
    }

    private void offerAccount(OneTimeLink link, String secret) {
        TextField name = Forms.text("Your name", "");
        name.setHelperText("As your colleagues will see it.");
        name.setAutocomplete(Autocomplete.NAME);
        TextField login = Forms.text("Login", "");
        login.setAutocomplete(Autocomplete.USERNAME);
        PasswordField password = Forms.password("Password", Autocomplete.NEW_PASSWORD);
        Runnable submit = signingInAs(
                () -> contexts.authenticator().join(secret, login.getValue(), name.getValue(), password.getValue()));
        boolean isFirst = link.purpose() == OneTimeLink.Purpose.SETUP;
        main.add(
                new H1(isFirst ? "Make the first administrator" : "Join Isopleth"),
                new Paragraph(
                        isFirst
                                ? "This account takes over all that is stored here, and invites the others."
                                : offerOf(link)),
                Forms.form(submit, name, login, password, fault, Forms.primary("Make my account", submit)));
        if (!contexts.site().provider().isEmpty()) {
            main.add(SignInView.singleSignOn(contexts.site(), "Join", secret));
        }
        if (!link.project().isEmpty()) {
            main.add(Elements.symbolButton("I have an account", "I have an account", () -> {
                SignInState.setReturnAddress(SiteAddresses.ofOneTimeLink(secret));
                UI.getCurrent().navigate(SiteAddresses.SIGN_IN);
            }));
        }
        name.focus();
    }

    private void offerProject(OneTimeLink link, String secret, PageContext context) {
        main.add(
                new H1("An invitation"),
                new Paragraph(offerOf(link)),
                new Span("You are signed in as " + context.access().signedIn().name()
                        + ". To make another account, sign out and open this link again."),
                fault);
        if (!link.project().isEmpty()) {
            main.add(Forms.primary(
                    "Join the project",
                    () -> FailureMessages.runShowingErrorIn(fault, () -> {
                        context.workspace().ownAccount().accept(secret);
                        UI.getCurrent().navigate("");
                    })));
        }
        main.add(new Button("Sign out", click -> SignInState.signOut()));
    }

    private void offerPassword(OneTimeLink link, String secret) {
        PasswordField password = Forms.password("New password", Autocomplete.NEW_PASSWORD);
        Runnable submit = signingInAs(() -> contexts.authenticator().reset(secret, password.getValue()));
        main.add(
                new H1("Set a new password"),
                new Paragraph("Your login is " + link.note() + "."),
                Forms.form(submit, password, fault, Forms.primary("Set the password", submit)));
        password.focus();
    }

    private static String offerOf(OneTimeLink link) {
        return link.project().isEmpty()
                ? "You are invited to this server."
                : "You are invited to the project " + link.projectName() + ", as "
                        + link.role().id() + ".";
    }

    private Runnable signingInAs(Supplier<Caller> authenticate) {
        return () -> FailureMessages.runShowingErrorIn(fault, () -> {
            SignInState.signIn(SignInState.request(), authenticate.get());
            UI.getCurrent().getPage().setLocation("./");
        });
    }
}

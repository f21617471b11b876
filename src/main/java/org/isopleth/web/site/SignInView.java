package org.isopleth.web.site;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.component.login.LoginI18n;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.session.SignInState;
import org.isopleth.web.ui.Elements;

/** The sign-in page. It sends the password to Spring Security, and redirects a caller who is signed in. */
@Route(SiteAddresses.SIGN_IN)
@PageTitle("Sign in · Isopleth")
public final class SignInView extends Div implements AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient PageContextFactory contexts;

    SignInView(PageContextFactory contexts) {
        this.contexts = contexts;
        addClassNames("home", "sign-in-page");
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        removeAll();
        PageContext context = contexts.context(contexts.caller(), "");
        if (context.access().account().isPresent()) {
            SignInState.openReturnAddress();
            return;
        }
        Div fault = Elements.alert();
        fault.setText(SignInState.takeFault());
        Main main = new Main(new H1("Sign in"), fault);
        if (!contexts.authenticator().hasAdministrator()) {
            main.add(
                    new Span(
                            "This server has no accounts yet. Open the link that it printed as it started, to make the first."));
        } else {
            main.add(passwordForm());
            if (!contexts.site().provider().isEmpty()) {
                main.add(singleSignOn(contexts.site(), "Sign in", ""));
            }
            main.add(Elements.span("help", "No account, or no password? Ask this server's administrator for a link."));
        }
        if (context.workspace().lab().isOpen()) {
            main.add(new Anchor(SiteAddresses.LAB, "Here for a class? The lab needs no sign-in."));
        }
        add(Elements.topBar(), main);
    }

    private static LoginForm passwordForm() {
        LoginI18n words = LoginI18n.createDefault();
        words.getForm().setUsername("Login");
        words.getForm().setSubmit("Sign in");
        LoginForm form = new LoginForm(words);
        form.setAction(SiteAddresses.LOGIN);
        form.setForgotPasswordButtonVisible(false);
        return form;
    }

    /**
     * Returns the button for single sign-on.
     *
     * @param secret the secret of the invitation that is being accepted, or empty
     */
    static Button singleSignOn(SiteAddresses site, String verb, String secret) {
        return new Button(verb + " with " + site.provider(), click -> {
            SignInState.setLinkSecret(secret);
            UI.getCurrent().getPage().setLocation(SiteAddresses.SINGLE_SIGN_ON);
        });
    }
}

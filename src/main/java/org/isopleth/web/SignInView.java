package org.isopleth.web;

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
import org.isopleth.library.Site;

/** Asks for a password, which goes to Spring Security, and sends whoever is signed in on to their goal. */
@Route(Site.SIGN_IN)
@PageTitle("Sign in · Isopleth")
public final class SignInView extends Div implements AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient Gate gate;

    SignInView(Gate gate) {
        this.gate = gate;
        addClassNames("home", "door");
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        removeAll();
        Visit visit = gate.visit(gate.visitor(), "");
        if (visit.access().account().isPresent()) {
            SignIns.goToGoal();
            return;
        }
        Div fault = Elements.alert();
        fault.setText(SignIns.takeFault());
        Main main = new Main(new H1("Sign in"), fault);
        if (!gate.door().hasAdministrator()) {
            main.add(
                    new Span(
                            "This server has no accounts yet. Open the link that it printed as it started, to make the first."));
        } else {
            main.add(passwordForm());
            if (!gate.site().provider().isEmpty()) {
                main.add(singleSignOn(gate.site(), "Sign in", ""));
            }
            main.add(Elements.span("help", "No account, or no password? Ask this server's administrator for a link."));
        }
        if (visit.library().lab().isOpen()) {
            main.add(new Anchor(Site.LAB, "Here for a class? The lab needs no sign-in."));
        }
        add(Elements.topBar(), main);
    }

    private static LoginForm passwordForm() {
        LoginI18n words = LoginI18n.createDefault();
        words.getForm().setUsername("Login");
        words.getForm().setSubmit("Sign in");
        LoginForm form = new LoginForm(words);
        form.setAction(Site.LOGIN);
        form.setForgotPasswordButtonVisible(false);
        return form;
    }

    /** @param ticket the secret of the invitation that is being followed, or empty */
    static Button singleSignOn(Site site, String verb, String ticket) {
        return new Button(verb + " with " + site.provider(), click -> {
            SignIns.setTicket(ticket);
            UI.getCurrent().getPage().setLocation(Site.SINGLE_SIGN_ON);
        });
    }
}

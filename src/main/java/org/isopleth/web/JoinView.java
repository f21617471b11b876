package org.isopleth.web;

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
import org.isopleth.library.Site;
import org.isopleth.library.Ticket;
import org.isopleth.library.Visitor;

/** Where a one-time link leads: to the first administrator's account, an invited person's, or a new password. */
@Route(Site.JOIN)
@PageTitle("Join · Isopleth")
public final class JoinView extends Div implements AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient Gate gate;
    private final Main main = new Main();
    private final Div fault = Elements.alert();

    JoinView(Gate gate) {
        this.gate = gate;
        addClassNames("home", "door");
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
        Faults.shownIn(fault, () -> {
            Ticket ticket = gate.door().ticket(secret);
            Visit visit = gate.visit(gate.visitor(), "");
            if (ticket.purpose() == Ticket.Purpose.RESET) {
                offerPassword(ticket, secret);
            } else if (visit.access().account().isPresent()) {
                offerProject(ticket, secret, visit);
            } else {
                offerAccount(ticket, secret);
            }
        });
    }

    private void offerAccount(Ticket ticket, String secret) {
        TextField name = Forms.text("Your name", "");
        name.setHelperText("As your colleagues will see it.");
        name.setAutocomplete(Autocomplete.NAME);
        TextField login = Forms.text("Login", "");
        login.setAutocomplete(Autocomplete.USERNAME);
        PasswordField password = Forms.password("Password", Autocomplete.NEW_PASSWORD);
        Runnable submit =
                entering(() -> gate.door().join(secret, login.getValue(), name.getValue(), password.getValue()));
        boolean isFirst = ticket.purpose() == Ticket.Purpose.SETUP;
        main.add(
                new H1(isFirst ? "Make the first administrator" : "Join Isopleth"),
                new Paragraph(
                        isFirst
                                ? "This account takes over all that is stored here, and invites the others."
                                : offerOf(ticket)),
                Forms.form(submit, name, login, password, fault, Forms.primary("Make my account", submit)));
        if (!gate.site().provider().isEmpty()) {
            main.add(SignInView.singleSignOn(gate.site(), "Join", secret));
        }
        if (!ticket.project().isEmpty()) {
            main.add(Elements.symbolButton("I have an account", "I have an account", () -> {
                SignIns.setGoal(Site.ofTicket(secret));
                UI.getCurrent().navigate(Site.SIGN_IN);
            }));
        }
        name.focus();
    }

    private void offerProject(Ticket ticket, String secret, Visit visit) {
        main.add(
                new H1("An invitation"),
                new Paragraph(offerOf(ticket)),
                new Span("You are signed in as " + visit.access().signedIn().name()
                        + ". To make another account, sign out and open this link again."),
                fault);
        if (!ticket.project().isEmpty()) {
            main.add(Forms.primary(
                    "Join the project",
                    () -> Faults.shownIn(fault, () -> {
                        visit.library().profile().accept(secret);
                        UI.getCurrent().navigate("");
                    })));
        }
        main.add(new Button("Sign out", click -> SignIns.end()));
    }

    private void offerPassword(Ticket ticket, String secret) {
        PasswordField password = Forms.password("New password", Autocomplete.NEW_PASSWORD);
        Runnable submit = entering(() -> gate.door().reset(secret, password.getValue()));
        main.add(
                new H1("Set a new password"),
                new Paragraph("Your login is " + ticket.note() + "."),
                Forms.form(submit, password, fault, Forms.primary("Set the password", submit)));
        password.focus();
    }

    private static String offerOf(Ticket ticket) {
        return ticket.project().isEmpty()
                ? "You are invited to this server."
                : "You are invited to the project " + ticket.projectName() + ", as "
                        + ticket.role().id() + ".";
    }

    private Runnable entering(Supplier<Visitor> way) {
        return () -> Faults.shownIn(fault, () -> {
            SignIns.start(SignIns.request(), way.get());
            UI.getCurrent().getPage().setLocation("./");
        });
    }
}

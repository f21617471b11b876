package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.isopleth.library.Account;
import org.isopleth.library.Profile;
import org.isopleth.library.Words;

/** A visitor's own name, password, room and tokens. */
@Route(AccountView.ROUTE)
@PageTitle("Account · Isopleth")
public final class AccountView extends GuardedView {
    static final String ROUTE = "account";
    private static final long serialVersionUID = 1;

    private record Standing(Account account, Profile.Usage usage) {}

    AccountView(Gate gate) {
        super(gate, "home");
    }

    @Override
    void check(Visit visit) {
        visit.member();
    }

    @Override
    Content build(Visit visit) {
        Profile profile = visit.library().profile();
        var self = new Redrawn<Standing>("datasets", standing -> List.of(row(profile, standing)));
        var tokens = new Redrawn<List<Profile.Token>>(
                "datasets",
                all -> Forms.rows(
                        all,
                        token -> Forms.row(
                                token.name(),
                                "Made " + Words.time(token.created()),
                                Forms.action(
                                        "Revoke", "Revoke " + token.name(), () -> profile.revokeToken(token.id()))),
                        "You have none."));
        Button newToken = Elements.button(
                "New token",
                () -> Forms.askName(
                        "New token",
                        "Make it",
                        "",
                        name -> Forms.showOnce(
                                "Your new token",
                                "Token",
                                profile.newToken(name),
                                "Whoever has it can do all that you can with your datasets and views.")));
        Anchor description = new Anchor("api/v1/openapi.json", "The API's description, in OpenAPI");
        description.setRouterIgnore(true);
        add(
                SiteBar.of(visit),
                new Main(
                        new H1("Account"),
                        self.root(),
                        Forms.section(
                                "Tokens",
                                newToken,
                                new Span(
                                        "A token lets a script act as you. With one in TOKEN, this line sends a run and prints its link:"),
                                new CopyField(
                                        "Command",
                                        "tar cz chains/run* | curl -sS --fail-with-body -H \"Authorization: Bearer $TOKEN\" -H 'Accept: text/plain' -X POST -T - '"
                                                + visit.base() + "api/v1/datasets?name=run.tar.gz'"),
                                tokens.root(),
                                description)));
        return () -> {
            self.show(new Standing(visit.member(), profile.usage()));
            tokens.show(profile.tokens());
        };
    }

    private static Component row(Profile profile, Standing standing) {
        Account account = standing.account();
        Div row = Forms.row(
                account.name(),
                account.login() + " · " + standing.usage().inWords() + " used",
                Forms.action(
                        "Change name",
                        "Change name",
                        () -> Forms.askName("Your name", "Change", account.name(), profile::rename)));
        if (!account.singleSignOn()) {
            row.add(Forms.action("Change password", "Change password", () -> changePassword(profile)));
        }
        return row;
    }

    private static void changePassword(Profile profile) {
        PasswordField old = Forms.password("Present password", Autocomplete.CURRENT_PASSWORD);
        PasswordField fresh = Forms.password("New password", Autocomplete.NEW_PASSWORD);
        Forms.ask(
                "Change your password",
                "Change",
                () -> {
                    SignIns.start(SignIns.request(), profile.changePassword(old.getValue(), fresh.getValue()));
                    Forms.notice("Your password is changed, and your other browsers are signed out.");
                },
                old,
                fresh);
    }
}

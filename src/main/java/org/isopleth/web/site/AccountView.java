package org.isopleth.web.site;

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
import org.isopleth.core.Timestamps;
import org.isopleth.python.Wheel;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.session.SignInState;
import org.isopleth.web.ui.CopyField;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.OwnAccount;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ApiToken;

/** The Account page: the caller's name, password, quota and tokens. */
@Route(AccountView.ROUTE)
@PageTitle("Account · Isopleth")
public final class AccountView extends GuardedView {
    static final String ROUTE = "account";
    private static final long serialVersionUID = 1;

    private record Status(Account account, OwnAccount.Usage usage) {}

    AccountView(PageContextFactory contexts) {
        super(contexts, "home");
    }

    @Override
    public void checkAccess(PageContext context) {
        context.member();
    }

    @Override
    public GuardedContent build(PageContext context) {
        OwnAccount ownAccount = context.workspace().ownAccount();
        var self = new RebuiltOnChange<Status>("datasets", status -> List.of(row(ownAccount, status)));
        var tokens = new RebuiltOnChange<List<ApiToken>>(
                "datasets",
                all -> Forms.rows(
                        all,
                        token -> Forms.row(
                                token.name(),
                                "Made " + Timestamps.format(token.created()),
                                Forms.action(
                                        "Revoke", "Revoke " + token.name(), () -> ownAccount.revokeToken(token.id()))),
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
                                ownAccount.newToken(name),
                                "Whoever has it can do all that you can with your datasets and views.")));
        Anchor description = new Anchor("api/v1/openapi.json", "The API's description, in OpenAPI");
        description.setRouterIgnore(true);
        add(
                SiteBar.of(context),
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
                                                + context.base() + "api/v1/datasets?name=run.tar.gz'"),
                                tokens.root(),
                                description),
                        pythonSection(context)));
        return () -> {
            self.show(new Status(context.member(), ownAccount.usage()));
            tokens.show(ownAccount.tokens());
        };
    }

    private static Component pythonSection(PageContext context) {
        String address = context.base().replaceFirst("/$", "");
        Div lines = Elements.div("form");
        Wheel.ofThisJar()
                .ifPresent(wheel -> lines.add(
                        new Span("Install this server's client. It needs only NumPy:"),
                        new CopyField(
                                "Install",
                                "pip install " + context.base() + SiteAddresses.PYTHON + "/" + wheel.fileName())));
        lines.add(
                new Span(
                        "With a token in the environment variable ISOPLETH_TOKEN, start your notebook with this line:"),
                new CopyField("Connect", "import isopleth; isopleth.connect(\"" + address + "\")"));
        return Forms.section("Python", HelpLinks.mark(HelpTopic.PYTHON), lines);
    }

    private static Component row(OwnAccount ownAccount, Status status) {
        Account account = status.account();
        Div row = Forms.row(
                account.name(),
                account.login() + " · " + status.usage().inWords() + " used",
                Forms.action(
                        "Change name",
                        "Change name",
                        () -> Forms.askName("Your name", "Change", account.name(), ownAccount::rename)));
        if (!account.singleSignOn()) {
            row.add(Forms.action("Change password", "Change password", () -> changePassword(ownAccount)));
        }
        return row;
    }

    private static void changePassword(OwnAccount ownAccount) {
        PasswordField old = Forms.password("Present password", Autocomplete.CURRENT_PASSWORD);
        PasswordField fresh = Forms.password("New password", Autocomplete.NEW_PASSWORD);
        Forms.ask(
                "Change your password",
                "Change",
                () -> {
                    SignInState.signIn(
                            SignInState.request(), ownAccount.changePassword(old.getValue(), fresh.getValue()));
                    Forms.notice("Your password is changed, and your other browsers are signed out.");
                },
                old,
                fresh);
    }
}

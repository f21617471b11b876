package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.library.Account;
import org.isopleth.library.Administration;
import org.isopleth.library.OpenLab;
import org.isopleth.library.Projects;
import org.isopleth.library.Role;
import org.isopleth.library.Site;
import org.isopleth.library.Ticket;
import org.isopleth.library.Words;

/** Accounts and invitations, for an administrator. */
@Route(PeopleView.ROUTE)
@PageTitle("People · Isopleth")
public final class PeopleView extends GuardedView {
    static final String ROUTE = "people";
    private static final long serialVersionUID = 1;

    PeopleView(Gate gate) {
        super(gate, "home");
    }

    @Override
    void check(Visit visit) {
        visit.member();
        visit.access().administrator();
    }

    @Override
    Content build(Visit visit) {
        Administration administration = visit.library().administration();
        var accounts = new Redrawn<List<Administration.Entry>>(
                "datasets", all -> all.stream().map(entry -> row(visit, entry)).toList());
        var invitations = new Redrawn<List<Ticket>>(
                "datasets", all -> Forms.rows(all, ticket -> row(administration, ticket), "None."));
        OpenLab lab = visit.library().lab();
        Checkbox openLab = Elements.check("Anyone may use the lab, with no sign-in", lab::setOpen);
        add(
                SiteBar.of(visit),
                new Main(
                        Elements.div(
                                "list-heading", new H1("People"), Forms.primary("Invite someone", () -> invite(visit))),
                        new Paragraph(
                                "Administrators manage accounts. They see only the projects that they are members of."),
                        accounts.root(),
                        Elements.section("Open invitations", invitations.root()),
                        Elements.section(
                                "The open lab",
                                openLab,
                                Elements.span(
                                        "help",
                                        "Students see only invented samples, and together get at most half of the server's cores. Switching it off ends their pages at once."))));
        return () -> {
            openLab.setValue(lab.isOpen());
            accounts.show(administration.accounts());
            invitations.show(administration.invitations());
        };
    }

    private static Component row(Administration administration, Ticket ticket) {
        String name = ticket.note().isEmpty() ? "An invitation" : ticket.note();
        String project = ticket.project().isEmpty()
                ? ""
                : ticket.projectName() + ", as " + ticket.role().id() + " · ";
        return Forms.row(
                name,
                project + "until " + Words.time(ticket.expires()),
                Forms.action("Withdraw", "Withdraw " + name, () -> administration.withdraw(ticket.hash())));
    }

    private static Component row(Visit visit, Administration.Entry entry) {
        Administration administration = visit.library().administration();
        Account account = entry.account();
        String name = account.name();
        Div row = Forms.row(
                name,
                account.login()
                        + (account.singleSignOn() ? " · single sign-on · " : " · ")
                        + entry.usage().inWords());
        if (account.disabled() || account.administrator()) {
            row.add(
                    account.disabled()
                            ? Elements.span("badge bad", "disabled")
                            : Elements.span("badge plain", "administrator"));
        }
        row.add(Forms.action("Quota", "Quota of " + name, () -> askQuota(administration, account)));
        if (!account.id().equals(visit.visitor().accountId())) {
            String promotion = account.administrator() ? "Demote" : "Make administrator";
            String standing = account.disabled() ? "Enable" : "Disable";
            row.add(
                    Forms.action("Reset password", "Reset the password of " + name, () -> askReset(visit, account)),
                    Forms.action(
                            promotion,
                            promotion + " " + name,
                            () -> administration.setAdministrator(account.id(), !account.administrator())),
                    Forms.action(
                            standing,
                            standing + " " + name,
                            () -> administration.setDisabled(account.id(), !account.disabled())));
        }
        return row;
    }

    private static void askQuota(Administration administration, Account account) {
        TextField size = Forms.text(
                "Quota", Optional.ofNullable(account.quota()).map(Words::size).orElse(""));
        size.setHelperText("Such as 500M or 50G. Leave it empty for the server's usual one.");
        Forms.ask(
                "Room for " + account.name(),
                "Set",
                () -> administration.setQuota(
                        account.id(), size.getValue().isBlank() ? null : Words.bytes(size.getValue())),
                size);
    }

    private static void askReset(Visit visit, Account account) {
        Forms.confirm(
                "Reset the password of " + account.name() + "?",
                "Their password, sessions and tokens end now. You get a link to send them.",
                "Reset",
                () -> showLink(
                        visit,
                        "Reset link",
                        visit.library().administration().resetPassword(account.id()),
                        Ticket.Purpose.RESET));
    }

    private static void invite(Visit visit) {
        List<Projects.Project> projects = new ArrayList<>(List.of(new Projects.Project("", "None", Role.OWNER, false)));
        visit.library().projects().list().stream()
                .filter(project -> !project.isPrivate() && project.role() == Role.OWNER)
                .forEach(projects::add);
        TextField note = Forms.text("Who is it for?", "");
        Select<Projects.Project> project = Forms.choice("Project to join", projects, Projects.Project::name);
        project.setVisible(projects.size() > 1);
        Select<Role> role = Forms.role();
        role.setVisible(false);
        project.addValueChangeListener(
                change -> role.setVisible(!change.getValue().id().isEmpty()));
        Forms.ask(
                "Invite someone",
                "Make the link",
                () -> showLink(
                        visit,
                        "Invitation link",
                        visit.library()
                                .administration()
                                .invite(note.getValue(), project.getValue().id(), role.getValue()),
                        Ticket.Purpose.INVITATION),
                note,
                project,
                role);
    }

    private static void showLink(Visit visit, String label, String secret, Ticket.Purpose purpose) {
        Forms.showOnce(
                "Send this link",
                label,
                visit.base() + Site.ofTicket(secret),
                "It works for one person, within " + purpose.days() + " days.");
    }
}

package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.ByteSizes;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Administration;
import org.isopleth.workspace.LabAccess;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.Succession;
import org.isopleth.workspace.model.Topic;

/** The People page, where an administrator manages accounts and invitations. */
@Route(PeopleView.ROUTE)
@PageTitle("People · Isopleth")
public final class PeopleView extends GuardedView {
    static final String ROUTE = "people";
    private static final long serialVersionUID = 1;

    PeopleView(PageContextFactory contexts) {
        super(contexts, "home");
    }

    /** The page shows the space that everyone uses, in any project. */
    @Override
    public Set<Topic> topics(Workspace workspace) {
        Set<Topic> topics = new HashSet<>(workspace.topicsOfRights());
        topics.addAll(List.of(Topic.every(Topic.Kind.CONTENTS), Topic.every(Topic.Kind.RUNS)));
        return topics;
    }

    @Override
    public void checkAccess(PageContext context) {
        context.member();
        context.access().administrator();
    }

    @Override
    public GuardedContent build(PageContext context) {
        Administration administration = context.workspace().administration();
        var accounts = new RebuiltOnChange<List<Administration.Entry>>(
                "datasets",
                all -> all.stream().map(entry -> row(context, entry)).toList());
        var invitations = new RebuiltOnChange<List<OneTimeLink>>(
                "datasets", all -> Forms.rows(all, link -> row(administration, link), "None."));
        LabAccess lab = context.workspace().lab();
        Checkbox openLab = Elements.check("Anyone may use the lab, with no sign-in", lab::setOpen);
        add(
                SiteBar.of(context),
                new Main(
                        Elements.div(
                                "list-heading",
                                new H1("People"),
                                Forms.primary("Invite someone", () -> invite(context))),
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

    private static Component row(Administration administration, OneTimeLink link) {
        String name = link.note().isEmpty() ? "An invitation" : link.note();
        String project = link.project().isEmpty()
                ? ""
                : link.projectName() + ", as " + link.role().id() + " · ";
        return Forms.row(
                name,
                project + "until " + Timestamps.format(link.expires()),
                Forms.action("Withdraw", "Withdraw " + name, () -> administration.withdraw(link.hash())));
    }

    private static Component row(PageContext context, Administration.Entry entry) {
        Administration administration = context.workspace().administration();
        Account account = entry.account();
        String name = account.person().title();
        Div row = Forms.row(
                account.name(),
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
        if (!account.id().equals(context.caller().accountId())) {
            String promoteOrDemote = account.administrator() ? "Demote" : "Make administrator";
            String enableOrDisable = account.disabled() ? "Enable" : "Disable";
            row.add(
                    Forms.action("Reset password", "Reset the password of " + name, () -> askReset(context, account)),
                    Forms.action(
                            promoteOrDemote,
                            promoteOrDemote + " " + name,
                            account.administrator()
                                    ? () -> administration.setAdministrator(account.id(), false)
                                    : () -> askPromote(administration, account)),
                    Forms.action(
                            enableOrDisable,
                            enableOrDisable + " " + name,
                            account.disabled()
                                    ? () -> administration.setDisabled(account.id(), false)
                                    : () -> disable(administration, account)));
            if (entry.strandsProjects()) {
                row.add(Forms.action(
                        "Hand on projects", "Hand on the projects of " + name, () -> disable(administration, account)));
            }
        }
        return row;
    }

    private static void askPromote(Administration administration, Account account) {
        Forms.confirm(
                "Make " + account.person().title() + " an administrator?",
                "They will be able to invite people, set quotas, and reset or disable any other account, including yours.",
                "Make administrator",
                () -> administration.setAdministrator(account.id(), true));
    }

    /** Asks whether to disable the account, and who takes over each project that it alone owns. */
    private static void disable(Administration administration, Account account) {
        Map<String, Select<ProjectMember>> choices = new LinkedHashMap<>();
        for (Succession succession : administration.successions(account.id())) {
            choices.put(
                    succession.project(),
                    Forms.choice(
                            "New owner of " + succession.name(),
                            succession.candidates(),
                            member -> member.person().title() + ", now "
                                    + member.role().id()));
        }
        Runnable disable = () -> administration.disable(
                account.id(),
                choices.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                choice -> choice.getValue().getValue().person().id())));
        if (choices.isEmpty()) {
            Forms.confirm(
                    "Disable " + account.person().title() + "?",
                    "Their sessions and invitations end now. Their tokens and their links for guests stop until you enable the account again.",
                    "Disable",
                    disable);
            return;
        }
        Span why = new Span(
                account.name() + " is the only owner of " + Numbers.count(choices.size(), "project")
                        + ", which another member must take over. Links that they made for guests are paused until an owner takes those over too.");
        String verb = account.disabled() ? "Hand on" : "Disable";
        Forms.ask(
                verb
                        + (account.disabled() ? " the projects of " : " ")
                        + account.person().title(),
                verb,
                disable,
                Stream.<Component>concat(Stream.of(why), choices.values().stream())
                        .toArray(Component[]::new));
    }

    private static void askQuota(Administration administration, Account account) {
        TextField size = Forms.text(
                "Quota",
                Optional.ofNullable(account.quota()).map(ByteSizes::format).orElse(""));
        size.setHelperText("Such as 500M or 50G. Leave it empty for the server's usual one.");
        Forms.ask(
                "Room for " + account.person().title(),
                "Set",
                () -> administration.setQuota(
                        account.id(), size.getValue().isBlank() ? null : ByteSizes.parse(size.getValue())),
                size);
    }

    private static void askReset(PageContext context, Account account) {
        Forms.confirm(
                "Reset the password of " + account.person().title() + "?",
                "Their password, sessions, tokens and invitations end now. You get a link to send them.",
                "Reset",
                () -> showLink(
                        context,
                        "Reset link",
                        context.workspace().administration().resetPassword(account.id()),
                        OneTimeLink.Purpose.RESET));
    }

    private static void invite(PageContext context) {
        List<Project> projects = new ArrayList<>(List.of(new Project("", "None", ProjectRole.OWNER, false)));
        context.workspace().projects().list().stream()
                .filter(project -> !project.isPrivate() && project.role() == ProjectRole.OWNER)
                .forEach(projects::add);
        TextField note = Forms.text("Who is it for?", "");
        Select<Project> project = Forms.choice("Project to join", projects, Project::title);
        project.setVisible(projects.size() > 1);
        Select<ProjectRole> role = Forms.role();
        role.setVisible(false);
        project.addValueChangeListener(
                change -> role.setVisible(!change.getValue().id().isEmpty()));
        Forms.ask(
                "Invite someone",
                "Make the link",
                () -> showLink(
                        context,
                        "Invitation link",
                        context.workspace()
                                .administration()
                                .invite(note.getValue(), project.getValue().id(), role.getValue()),
                        OneTimeLink.Purpose.INVITATION),
                note,
                project,
                role);
    }

    private static void showLink(PageContext context, String label, String secret, OneTimeLink.Purpose purpose) {
        Forms.showOnce(
                "Send this link",
                label,
                context.base() + SiteAddresses.ofOneTimeLink(secret),
                "It works for one person, within " + purpose.days() + " days.");
    }
}

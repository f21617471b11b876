package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Projects;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;

/** The Projects page: the caller's shared projects and their members. */
@Route(ProjectsView.ROUTE)
@PageTitle("Projects · Isopleth")
public final class ProjectsView extends GuardedView {
    static final String ROUTE = "projects";
    private static final long serialVersionUID = 1;

    private record ProjectMembers(Project project, List<ProjectMember> members) {}

    ProjectsView(PageContextFactory contexts) {
        super(contexts, "home");
    }

    @Override
    public void checkAccess(PageContext context) {
        context.member();
    }

    @Override
    public GuardedContent build(PageContext context) {
        Projects projects = context.workspace().projects();
        var teams = new RebuiltOnChange<List<ProjectMembers>>(
                "teams", all -> Forms.rows(all, team -> section(context, team), "You are in no shared project yet."));
        add(
                SiteBar.of(context),
                new Main(
                        Elements.div(
                                "list-heading",
                                new H1("Projects"),
                                Forms.primary(
                                        "New project",
                                        () -> Forms.askName("New project", "Make it", "", projects::create))),
                        new Paragraph(
                                "A project's members see all its datasets and views. What you add is private until you move it into one, on the home page."),
                        teams.root()));
        return () -> teams.show(projects.list().stream()
                .filter(project -> !project.isPrivate())
                .map(project -> new ProjectMembers(project, projects.members(project.id())))
                .toList());
    }

    private static Component section(PageContext context, ProjectMembers team) {
        Projects projects = context.workspace().projects();
        Project project = team.project();
        Div controls = Elements.div("actions");
        if (project.role() == ProjectRole.OWNER) {
            controls.add(
                    Forms.action("Add a member", "Add a member to " + project.title(), () -> addMember(context, team)),
                    Forms.action(
                            "Rename",
                            "Rename " + project.title(),
                            () -> Forms.askName(
                                    "Rename the project",
                                    "Rename",
                                    project.name(),
                                    name -> projects.rename(project.id(), name))),
                    Forms.action("Delete", "Delete " + project.title(), () -> askDelete(projects, project)));
        }
        Div rows = Elements.div("datasets");
        team.members().forEach(member -> rows.add(row(context, project, member)));
        return Forms.section(project.title(), controls, rows);
    }

    private static void askDelete(Projects projects, Project project) {
        Optional<String> warning = projects.warningOfDeleting(project.id());
        Div text = Elements.div("form", new Span("It must be empty first."));
        warning.ifPresent(words -> text.add(HelpLinks.warning("caution", words)));
        Forms.ask(
                "Delete " + project.title() + "?",
                warning.isPresent() ? "Delete anyway" : "Delete",
                () -> projects.delete(project.id()),
                text);
    }

    private static Component row(PageContext context, Project project, ProjectMember member) {
        Projects projects = context.workspace().projects();
        Person person = member.person();
        Div row = Forms.row(
                person.name(),
                person.login(),
                Elements.span("badge plain", member.role().id()));
        if (project.role() == ProjectRole.OWNER) {
            row.add(Forms.action("Change role", "Change the role of " + person.title(), () -> {
                Select<ProjectRole> role = Forms.role();
                role.setValue(member.role());
                Forms.ask(
                        person.title() + " in " + project.title(),
                        "Change",
                        () -> projects.setMember(project.id(), person.id(), role.getValue()),
                        role,
                        Elements.span(
                                "help",
                                member.role() == ProjectRole.OWNER
                                        ? "If they get a lower role, the links that they made for guests are paused."
                                        : "If they become an owner, any paused links that they made for guests work"
                                                + " again."));
            }));
        }
        Runnable remove = () -> projects.removeMember(project.id(), person.id());
        if (person.id().equals(context.caller().accountId())) {
            row.add(Forms.action(
                    "Leave",
                    "Leave " + project.title(),
                    () -> Forms.confirm(
                            "Leave " + project.title() + "?",
                            "Only an owner can add you again. Any links that you made for its guests are paused.",
                            "Leave",
                            remove)));
        } else if (project.role() == ProjectRole.OWNER) {
            row.add(Forms.action(
                    "Remove",
                    "Remove " + person.title(),
                    () -> Forms.confirm(
                            "Remove " + person.title() + "?",
                            "Their open pages of this project end at once. The links that they made for guests are paused, and their invitations end. Other links go on working until you revoke them.",
                            "Remove",
                            remove)));
        }
        return row;
    }

    private static void addMember(PageContext context, ProjectMembers team) {
        Projects projects = context.workspace().projects();
        List<Person> members =
                team.members().stream().map(ProjectMember::person).toList();
        List<Person> others = projects.people().stream()
                .filter(person -> !members.contains(person))
                .toList();
        String newcomers = context.access().isAdministrator()
                ? "Invite a newcomer on the People page."
                : "An administrator invites newcomers.";
        if (others.isEmpty()) {
            throw new BadInputException("Everyone with an account is a member already. " + newcomers);
        }
        ComboBox<Person> person = new ComboBox<>("Person", others);
        person.setItemLabelGenerator(Person::title);
        person.setHelperText(newcomers);
        Select<ProjectRole> role = Forms.role();
        Forms.ask(
                "Add a member to " + team.project().title(),
                "Add",
                () -> projects.setMember(
                        team.project().id(),
                        person.getOptionalValue()
                                .orElseThrow(() -> new BadInputException("Pick a person."))
                                .id(),
                        role.getValue()),
                person,
                role);
    }
}

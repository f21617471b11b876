package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.RawSql;
import org.isopleth.workspace.store.Secrets;

class ProjectsTest extends GroupCase {
    private Administration administration() {
        return group.as(CallerKind.ADMINISTRATOR).administration();
    }

    private boolean owns(CallerKind who) {
        return group.as(who).access().isAtLeast(ProjectRole.OWNER, group.project);
    }

    @OnEachDatabase
    void anInvitationEndsWithItsMakersRoleInTheProject(DatabaseEngine engine) throws IOException {
        start(engine);
        String maker = group.id(CallerKind.ADMINISTRATOR);
        OwnAccount account = group.as(CallerKind.ADMINISTRATOR).ownAccount();
        owner.projects().setMember(group.project, maker, ProjectRole.OWNER);
        String beforeDemotion = administration().invite("", group.project, ProjectRole.OWNER);
        String toTheServer = group.invitation();

        owner.projects().setMember(group.project, maker, ProjectRole.EDITOR);
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> account.accept(beforeDemotion));

        owner.projects().setMember(group.project, maker, ProjectRole.OWNER);
        String beforeRemoval = administration().invite("", group.project, ProjectRole.VIEWER);
        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.storage.authenticator().findLink(beforeDemotion));
        owner.projects().removeMember(group.project, maker);

        assertRefused(RefusedException.Kind.NOT_FOUND, () -> account.accept(beforeRemoval));
        assertThat(administration().invitations())
                .extracting(OneTimeLink::hash)
                .containsExactly(Secrets.hash(toTheServer));
    }

    @OnEachDatabase
    void anInvitationThatAnEarlierReleaseLeftBehindIsRefused(DatabaseEngine engine) throws IOException {
        start(engine);
        String maker = group.id(CallerKind.ADMINISTRATOR);
        owner.projects().setMember(group.project, maker, ProjectRole.OWNER);
        String invitation = administration().invite("", group.project, ProjectRole.OWNER);

        RawSql.on(group.storage.database())
                .sql("delete from membership where project_id = ? and account_id = ?")
                .params(group.project, maker)
                .update();

        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.storage.authenticator().join(invitation, "new", "New", Group.PASSWORD));
    }

    @OnEachDatabase
    void aProjectWhoseOnlyOwnerIsDisabledGoesToAnEditor(DatabaseEngine engine) throws IOException {
        start(engine);

        administration().setDisabled(group.id(CallerKind.OWNER), true);

        assertThat(CallerKind.SIGNED_IN).filteredOn(this::owns).containsExactly(CallerKind.EDITOR);
    }

    @OnEachDatabase
    void anOwnerCannotLeaveAProjectToADisabledOne(DatabaseEngine engine) throws IOException {
        start(engine);
        owner.projects().setMember(group.project, group.id(CallerKind.VIEWER), ProjectRole.OWNER);
        administration().setDisabled(group.id(CallerKind.VIEWER), true);

        assertThat(owns(CallerKind.EDITOR)).isFalse();
        assertThatThrownBy(() -> owner.projects().removeMember(group.project, group.id(CallerKind.OWNER)))
                .hasMessageContaining("needs an owner");
    }

    @OnEachDatabase
    void theAdministratorMayChooseAnotherMemberButNoOutsider(DatabaseEngine engine) throws IOException {
        start(engine);
        String leaving = group.id(CallerKind.OWNER);

        assertRefused(
                RefusedException.Kind.FORBIDDEN,
                () -> administration().disable(leaving, Map.of(group.project, group.id(CallerKind.ADMINISTRATOR))));
        assertThat(owns(CallerKind.OWNER)).isTrue();
        administration().disable(leaving, Map.of(group.project, group.id(CallerKind.VIEWER)));

        assertThat(CallerKind.SIGNED_IN).filteredOn(this::owns).containsExactly(CallerKind.VIEWER);
        assertThat(administration().successions(leaving)).isEmpty();
    }

    @OnEachDatabase
    void projectsOfOneNameAreToldApartByTheirOwners(DatabaseEngine engine) throws IOException {
        start(engine);
        Projects outsiders = group.as(CallerKind.OUTSIDER).projects();
        String namesake = outsiders.create("lensing");
        outsiders.setMember(namesake, group.id(CallerKind.VIEWER), ProjectRole.VIEWER);
        Projects viewers = group.as(CallerKind.VIEWER).projects();

        assertThat(viewers.list())
                .extracting(Project::title)
                .containsExactlyInAnyOrder("Private", "Lensing (The owner, owner)", "lensing (The outsider, outsider)");
        assertThat(owner.projects().list()).extracting(Project::title).containsExactly("Private", "Lensing");

        group.as(CallerKind.OUTSIDER).ownAccount().rename("The owner");
        assertThat(viewers.list())
                .extracting(Project::title)
                .contains("Lensing (The owner, owner)", "lensing (The owner, outsider)");

        outsiders.setMember(namesake, group.id(CallerKind.OWNER), ProjectRole.OWNER);
        outsiders.removeMember(namesake, group.id(CallerKind.OUTSIDER));
        assertThat(viewers.list())
                .extracting(Project::title)
                .contains("lensing (The owner, owner) (" + namesake.substring(0, 4) + ")");
    }
}

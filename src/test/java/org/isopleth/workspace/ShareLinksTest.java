package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;

/** A link works only while an owner of its view's project stands behind it. */
class ShareLinksTest extends GroupCase {
    private static String runOf(ViewVersion version) {
        return SpecSources.of(version.spec()).get(0);
    }

    private ShareLink linkToAPrivateViewOf(CallerKind who) {
        Workspace maker = group.as(who);
        String view = maker.views()
                .create(
                        group.id(who),
                        "Mine",
                        "",
                        Tables.figureOf(Tables.store(maker, group.id(who), "mine.csv", Tables.gaussian(3, 50))))
                .viewId();
        return maker.shareLinks().create(view, 1, true, true);
    }

    private void assertStopped(ShareLink link) {
        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.holding(link).access().requireAccountOrLink());
    }

    @OnEachDatabase
    void anEditorCannotBringALinkIntoAProject(DatabaseEngine engine) throws IOException {
        start(engine);
        ShareLink link = linkToAPrivateViewOf(CallerKind.EDITOR);
        SavedViews views = group.as(CallerKind.EDITOR).views();

        views.move(link.viewId(), group.project);
        String run = runOf(views.save(link.viewId(), 1, "", Tables.figureOf(group.dataset)));

        assertStopped(link);
        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.holding(link).datasets().openRows(run, Settings.DEFAULTS));
    }

    @OnEachDatabase
    void anOwnersLinkGoesWithItsViewToTheirOtherProject(DatabaseEngine engine) throws IOException {
        start(engine);

        owner.views().move(group.view, owner.projects().create("Next year"));

        assertThat(group.as(CallerKind.GUEST).access().maySee(group.pinned)).isTrue();
    }

    @OnEachDatabase
    void aLinkStopsWhileItsMakerIsNoOwner(DatabaseEngine engine) throws IOException {
        start(engine);
        Projects projects = group.as(CallerKind.EDITOR).projects();
        owner.projects().setMember(group.project, group.id(CallerKind.EDITOR), ProjectRole.OWNER);

        projects.setMember(group.project, group.id(CallerKind.OWNER), ProjectRole.EDITOR);
        assertStopped(group.link);
        owner.trash().put(TrashItem.Kind.VIEW, group.view);
        owner.trash().restore(TrashItem.Kind.VIEW, group.view);
        assertStopped(group.link);

        projects.setMember(group.project, group.id(CallerKind.OWNER), ProjectRole.OWNER);
        assertThat(group.as(CallerKind.GUEST).access().maySee(group.pinned)).isTrue();

        projects.removeMember(group.project, group.id(CallerKind.OWNER));
        assertStopped(group.link);
    }

    @OnEachDatabase
    void aLinkDoesNotFollowItsViewIntoAColleaguesPrivateProject(DatabaseEngine engine) throws IOException {
        start(engine);
        owner.projects().setMember(group.project, group.id(CallerKind.EDITOR), ProjectRole.OWNER);

        group.as(CallerKind.EDITOR).views().move(group.view, group.id(CallerKind.EDITOR));

        assertStopped(group.link);
    }

    @OnEachDatabase
    void aMoveIsForetoldAndAnOwnerCanTakeOverThePausedLink(DatabaseEngine engine) throws IOException {
        start(engine);
        ShareLink link = linkToAPrivateViewOf(CallerKind.EDITOR);
        Workspace editor = group.as(CallerKind.EDITOR);
        assertThat(editor.shareLinks()
                        .afterMoving(link.viewId(), editor.projects().create("Own")))
                .extracting(ShareLink::isActive)
                .containsExactly(true);
        assertThat(editor.shareLinks().afterMoving(link.viewId(), group.project))
                .extracting(ShareLink::isActive)
                .containsExactly(false);
        editor.views().move(link.viewId(), group.project);
        assertThat(editor.views()
                        .effectsOfSaving(link.viewId(), Tables.figureOf(group.dataset))
                        .warnings())
                .isEmpty();
        assertThat(owner.shareLinks().of(link.viewId()))
                .extracting(ShareLink::maker, ShareLink::isActive)
                .containsExactly(tuple("The editor", false));

        owner.shareLinks().takeOver(link.viewId(), link.token());

        assertThat(group.holding(link).shareLinks().target().id()).isEqualTo(link.viewId());
        assertThat(editor.views()
                        .effectsOfSaving(link.viewId(), Tables.figureOf(group.dataset))
                        .warnings())
                .containsExactly(
                        "Guests will see this version and can download its samples, since the view has 1 link to its latest version.");
    }
}

package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.isopleth.paper.Paper;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.TrashItem;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;

/** A change wakes the pages that show it and no others, unless it could take away a right. On PostgreSQL the pages are on a second server. */
class WakingTest extends GroupCase {
    private static final String[] ALL = {"view", "guest", "other view", "unsaved", "home", "lab", "outsider's home"};

    private @Nullable Storage second;
    private Wakes wakes;
    private String otherView;

    private void openPages(DatabaseEngine engine) throws IOException {
        start(engine);
        otherView = owner.views()
                .create(group.project, "Other", "", Tables.figureOf(group.dataset))
                .viewId();
        second = engine == DatabaseEngine.H2 ? null : group.anotherServer();
        wakes = new Wakes(Objects.requireNonNullElse(second, group.storage));
        Workspace viewer = group.as(CallerKind.VIEWER);
        // An address that names no view gives an empty id, which must not stand for every view.
        wakes.watch("view", viewer.topicsOfFigure(List.of(group.view)));
        wakes.watch("guest", group.as(CallerKind.GUEST).topicsOfFigure(List.of("")));
        wakes.watch("other view", viewer.topicsOfFigure(List.of(otherView)));
        wakes.watch("unsaved", viewer.topicsOfFigure(List.of("")));
        wakes.watch("home", viewer.topicsOfLists(List.of()));
        wakes.watch("lab", group.as(CallerKind.STRANGER).topicsOfRights());
        wakes.watch("outsider's home", group.as(CallerKind.OUTSIDER).topicsOfLists(List.of()));
    }

    @AfterEach
    void stopSecond() {
        Optional.ofNullable(second).ifPresent(Storage::close);
    }

    private void assertWakes(Runnable change, String... pages) {
        assertThat(wakes.by(group.storage, change)).containsExactlyInAnyOrder(pages);
    }

    @OnEachDatabase
    void aChangeOfContentWakesOnlyThePagesThatShowIt(DatabaseEngine engine) throws IOException {
        openPages(engine);
        FigureSpec figure = Tables.figureOf(group.dataset);
        assertWakes(() -> owner.comments().add(group.view, 1, List.of(), "Why?"), "view", "guest");
        assertWakes(
                () -> owner.comments()
                        .delete(
                                group.view,
                                owner.comments().on(group.view, 0).get(0).id()),
                "view",
                "guest");
        assertWakes(() -> owner.shareLinks().create(otherView, 1, true, false), "other view");
        assertWakes(() -> owner.views().save(group.view, 1, "", figure), "view", "guest", "home");
        assertWakes(() -> owner.views().rename(otherView, "Renamed"), "other view", "home");
        assertWakes(() -> owner.papers().create(group.project, "Letter", "", Paper.EMPTY, step -> {}), "home");
        assertWakes(() -> Tables.store(owner, group.project, "new.csv", Tables.SMALL), "home");
        assertWakes(() -> Tables.store(owner, group.id(CallerKind.OWNER), "private.csv", Tables.SMALL));
        assertWakes(() -> group.as(CallerKind.OUTSIDER).ownAccount().newToken("Cluster"), "outsider's home");

        String[] ofMembers = {"view", "other view", "unsaved", "home"};
        assertWakes(() -> owner.datasets().setBurnIn(List.of(group.dataset.source()), "0.2"), ofMembers);
        assertWakes(() -> Tables.revise(owner, group.dataset, "shear.csv", Tables.gaussian(2, 400)), ofMembers);

        assertWakes(() -> assertRefused(
                RefusedException.Kind.FORBIDDEN,
                () -> group.as(CallerKind.VIEWER).views().rename(otherView, "No")));
    }

    @OnEachDatabase
    void whateverCouldTakeAwayARightWakesEveryPage(DatabaseEngine engine) throws IOException {
        openPages(engine);
        Workspace administrator = group.as(CallerKind.ADMINISTRATOR);
        String own = group.id(CallerKind.OWNER);
        List<Runnable> changes = List.of(
                () -> owner.shareLinks().setDownloads(group.view, group.link.token(), false),
                () -> owner.shareLinks().revoke(group.view, group.link.token()),
                () -> owner.views().move(otherView, own),
                () -> owner.datasets().move(group.dataset.source(), own),
                () -> owner.trash().put(TrashItem.Kind.VIEW, group.view),
                () -> owner.trash().purge(TrashItem.Kind.VIEW, group.view),
                () -> owner.projects().setMember(group.project, group.id(CallerKind.EDITOR), ProjectRole.VIEWER),
                () -> group.as(CallerKind.EDITOR).ownAccount().changePassword(Group.PASSWORD, "another password"),
                () -> administrator.administration().setDisabled(group.id(CallerKind.VIEWER), true),
                () -> administrator.lab().setOpen(false));
        changes.forEach(change -> assertWakes(change, ALL));
    }
}

package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Comment;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;

class SavedViewsTest extends GroupCase {
    private ViewVersion saveAnotherRun() {
        StoredDataset later = Tables.store(owner, group.project, "later.csv", Tables.gaussian(7, 300));
        return owner.views().save(group.view, 1, "", Tables.figureOf(later));
    }

    private static String runOf(ViewVersion version) {
        return SpecSources.of(version.spec()).get(0);
    }

    @OnEachDatabase
    void aVersionKeepsItsSamplesWhenTheirDatasetIsGoneForGood(DatabaseEngine engine) throws IOException {
        start(engine);
        String fingerprint = open(owner, group.dataset.source()).fingerprint();
        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());
        owner.trash().purge(TrashItem.Kind.DATASET, group.dataset.id());
        group.close();
        try (Storage again = TestStorage.open(group.settings)) {
            assertThat(open(again.as(Caller.ANONYMOUS.withLink(group.link.token())), group.pinned)
                            .fingerprint())
                    .isEqualTo(fingerprint);
        }
    }

    @OnEachDatabase
    void peopleWhoSaveAtOnceEachGetAVersion(DatabaseEngine engine) throws IOException {
        start(engine);
        List<CompletableFuture<ViewVersion>> saves = IntStream.range(0, 8)
                .mapToObj(k -> CompletableFuture.supplyAsync(
                        () -> group.as(k % 2 == 0 ? CallerKind.OWNER : CallerKind.EDITOR)
                                .views()
                                .save(group.view, 1, "Save " + k, Tables.figureOf(group.dataset)),
                        work -> new Thread(work).start()))
                .toList();
        List<ViewVersion> saved = saves.stream().map(CompletableFuture::join).toList();
        assertThat(saved).extracting(ViewVersion::number).containsExactlyInAnyOrder(2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(saved).filteredOn(ViewVersion::skipsAnotherVersion).hasSize(7);
        for (ViewVersion version : saved) {
            assertThat(owner.views().version(group.view, version.number()).note())
                    .isEqualTo(version.note());
            assertThat(open(owner, runOf(version)).run().samples().rows()).isEqualTo(400);
        }
    }

    @OnEachDatabase
    void aLinkToOneVersionShowsNothingOfAnother(DatabaseEngine engine) throws IOException {
        start(engine);
        Workspace referee = group.holding(owner.shareLinks().create(group.view, 1, false, false));
        ViewVersion second = saveAnotherRun();
        assertThat(referee.shareLinks().target().latest()).isEqualTo(1);
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> referee.views().version(group.view, 2));
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> open(referee, runOf(second)));
        assertThat(group.as(CallerKind.GUEST).shareLinks().target().latest()).isEqualTo(2);
        owner.presence()
                .enter(group.view, () -> {})
                .present(new Presence.Slide(second.spec(), OptionalInt.of(2), Map.of()));
        assertThat(referee.presence().enter(group.view, () -> {}).presentation())
                .isEmpty();
        assertThat(group.as(CallerKind.GUEST)
                        .presence()
                        .enter(group.view, () -> {})
                        .presentation())
                .isPresent();
        Workspace latecomer = group.holding(owner.shareLinks().create(group.view, 2, true, false));
        assertThat(latecomer.access().maySee(runOf(second))).isTrue();
        assertThat(latecomer.access().maySee(group.pinned)).isFalse();
    }

    @OnEachDatabase
    void aGuestsRightsFollowTheOwnersWord(DatabaseEngine engine) throws IOException {
        start(engine);
        Workspace guest = group.as(CallerKind.GUEST);
        owner.shareLinks().setDownloads(group.view, group.link.token(), true);
        assertThat(guest.access().mayDownload(group.pinned)).isTrue();
        owner.trash().put(TrashItem.Kind.VIEW, group.view);
        assertThat(guest.access().maySee(group.pinned)).isFalse();
        owner.trash().restore(TrashItem.Kind.VIEW, group.view);
        assertThat(guest.access().maySee(group.pinned)).isTrue();
        owner.shareLinks().revoke(group.view, group.link.token());
        assertRefused(RefusedException.Kind.NOT_FOUND, () -> open(guest, group.pinned));
    }

    @OnEachDatabase
    void aViewerCannotPassOnSamplesByCopyingAView(DatabaseEngine engine) throws IOException {
        start(engine);
        Workspace viewer = group.as(CallerKind.VIEWER);
        String own = viewer.projects().create("The viewer's own");
        viewer.projects().setMember(own, group.id(CallerKind.OUTSIDER), ProjectRole.OWNER);
        ViewVersion copy = viewer.views()
                .create(own, "A copy", "", owner.views().version(group.view, 1).spec());
        assertThat(viewer.access().maySee(runOf(copy))).isTrue();
        assertThat(group.as(CallerKind.OUTSIDER).access().maySee(runOf(copy))).isFalse();
        assertRefused(
                RefusedException.Kind.NOT_FOUND,
                () -> group.as(CallerKind.OUTSIDER).views().thumbnail(copy.viewId(), 1));
        assertRefused(RefusedException.Kind.FORBIDDEN, () -> viewer.shareLinks().create(copy.viewId(), 1, false, true));
        owner.projects().removeMember(group.project, group.id(CallerKind.VIEWER));
        assertThat(viewer.access().maySee(runOf(copy))).isFalse();
    }

    @OnEachDatabase
    void theTrashKeepsThingsForThirtyDays(DatabaseEngine engine) throws IOException {
        start(engine);
        owner.trash().put(TrashItem.Kind.VIEW, group.view);
        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());
        group.clock.pass(Duration.ofDays(29));
        group.storage.backgroundTasks().purgeOldTrash();
        assertThat(owner.trash().list()).hasSize(2);
        group.clock.pass(Duration.ofDays(2));
        group.storage.backgroundTasks().purgeOldTrash();
        assertThat(owner.trash().list()).isEmpty();
        assertThat(owner.ownAccount().usage().used()).isZero();
        assertThat(group.settings.data().resolve("uploads")).isEmptyDirectory();
    }

    @OnEachDatabase
    void aQuotaCountsUploadsThatArriveTogetherAndSavedVersions(DatabaseEngine engine) throws IOException {
        start(engine);
        Workspace editor = group.as(CallerKind.EDITOR);
        ScannedUpload slower = Tables.arrive(editor, group.project, "slower.csv", Tables.SMALL);
        Tables.store(editor, group.project, "faster.csv", Tables.SMALL);
        group.as(CallerKind.ADMINISTRATOR)
                .administration()
                .setQuota(group.id(CallerKind.EDITOR), Tables.SMALL.length() + 10L);
        assertRefused(
                RefusedException.Kind.TOO_LARGE, () -> editor.uploads().add(slower, slower.runs(), group.project));
        assertRefused(
                RefusedException.Kind.TOO_LARGE, () -> Tables.store(editor, group.project, "third.csv", Tables.SMALL));
        assertRefused(
                RefusedException.Kind.TOO_LARGE,
                () -> editor.views().save(group.view, 1, "", Tables.figureOf(group.dataset)));
        assertThat(editor.ownAccount().usage().used()).isEqualTo(Tables.SMALL.length());
        assertThat(group.settings.data().resolve("uploads").toFile().list()).hasSize(2);
        assertThat(editor.views().history(group.view)).hasSize(1);
    }

    @OnEachDatabase
    void aProjectKeepsAnOwner(DatabaseEngine engine) throws IOException {
        start(engine);
        assertThatThrownBy(() -> owner.projects().removeMember(group.project, group.id(CallerKind.OWNER)))
                .hasMessageContaining("needs an owner");
        assertThat(owner.access().isAtLeast(ProjectRole.OWNER, group.project)).isTrue();
    }

    @OnEachDatabase
    void aCommentIsKeptAsItWasWritten(DatabaseEngine engine) throws IOException {
        start(engine);
        String text = "σ₈'); drop table view_comment; --\n<b>𝓛</b>";
        owner.comments().add(group.view, 1, List.of("a", "b"), text);
        assertThat(group.as(CallerKind.VIEWER).comments().on(group.view, 0))
                .extracting(Comment::text, Comment::panel, Comment::author)
                .containsExactly(tuple(text, List.of("a", "b"), CallerKind.OWNER.title()));
    }

    @OnEachDatabase
    void commentsComeInPages(DatabaseEngine engine) throws IOException {
        start(engine);
        List<String> texts = IntStream.range(0, Comments.PAGE_SIZE + 3)
                .mapToObj(k -> "Comment " + k)
                .toList();
        group.storage
                .database()
                .runInTransaction(() -> texts.forEach(text -> {
                    group.clock.pass(Duration.ofSeconds(1));
                    owner.comments().add(group.view, 1, List.of(), text);
                }));

        assertThat(owner.comments().on(group.view, 0))
                .extracting(Comment::text)
                .isEqualTo(texts.subList(0, Comments.PAGE_SIZE));
        List<Comment> rest = owner.comments().on(group.view, Comments.PAGE_SIZE);
        assertThat(rest).extracting(Comment::text).isEqualTo(texts.subList(Comments.PAGE_SIZE, texts.size()));
        owner.comments().delete(group.view, rest.get(2).id());
        assertThat(owner.comments().countOn(group.view)).isEqualTo(texts.size() - 1);
    }

    @OnEachDatabase
    void aFollowerIsGivenThePresentersVersionOnlyIfTheyMaySeeIt(DatabaseEngine engine) throws IOException {
        start(engine);
        ViewVersion second = saveAnotherRun();
        Workspace latecomer = group.holding(owner.shareLinks().create(group.view, 2, true, false));

        owner.presence()
                .enter(group.view, () -> {})
                .present(new Presence.Slide(second.spec(), OptionalInt.of(1), Map.of()));

        assertThat(Stream.of(group.as(CallerKind.VIEWER), latecomer))
                .map(follower -> follower.presence()
                        .enter(group.view, () -> {})
                        .presentation()
                        .orElseThrow()
                        .slide()
                        .orElseThrow()
                        .version())
                .containsExactly(OptionalInt.of(1), OptionalInt.empty());
    }

    @OnEachDatabase
    void theTrashTellsNamesakesApart(DatabaseEngine engine) throws IOException {
        start(engine);
        StoredDataset namesake =
                Tables.store(group.as(CallerKind.EDITOR), group.project, "shear.csv", Tables.gaussian(2, 50));
        group.as(CallerKind.EDITOR).views().save(group.view, 1, "", Tables.figureOf(namesake));
        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());
        owner.trash().put(TrashItem.Kind.DATASET, namesake.id());
        owner.trash().put(TrashItem.Kind.VIEW, group.view);

        assertThat(owner.trash().list())
                .extracting(TrashItem::name, TrashItem::size, TrashItem::author)
                .containsExactlyInAnyOrder(
                        tuple("shear", 400, "The owner"),
                        tuple("shear", 50, "The editor"),
                        tuple("Figure 3", 2, "The editor"));
    }
}

package org.isopleth.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

class ViewsTest extends GroupCase {
    private Version saveAnotherRun() {
        StoredDataset later = Tables.store(owner, group.project, "later.csv", Tables.gaussian(7, 300));
        return owner.views().save(group.view, 1, "", Tables.figureOf(later));
    }

    private static String runOf(Version version) {
        return Sources.of(version.spec()).get(0);
    }

    @OnEachDatabase
    void aVersionKeepsItsSamplesWhenTheirDatasetIsGoneForGood(Engine engine) throws IOException {
        start(engine);
        String fingerprint = open(owner, group.dataset.source()).fingerprint();
        owner.bin().put(Bin.Kind.DATASET, group.dataset.id());
        owner.bin().purge(Bin.Kind.DATASET, group.dataset.id());
        group.close();
        try (Storage again = Storage.open(group.settings)) {
            assertThat(open(again.as(Visitor.STRANGER.holding(group.link.token())), group.pinned)
                            .fingerprint())
                    .isEqualTo(fingerprint);
        }
    }

    @OnEachDatabase
    void peopleWhoSaveAtOnceEachGetAVersion(Engine engine) throws IOException {
        start(engine);
        List<CompletableFuture<Version>> saves = IntStream.range(0, 8)
                .mapToObj(k -> CompletableFuture.supplyAsync(
                        () -> group.as(k % 2 == 0 ? Who.OWNER : Who.EDITOR)
                                .views()
                                .save(group.view, 1, "Save " + k, Tables.figureOf(group.dataset)),
                        work -> new Thread(work).start()))
                .toList();
        List<Version> saved = saves.stream().map(CompletableFuture::join).toList();
        assertThat(saved).extracting(Version::number).containsExactlyInAnyOrder(2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(saved).filteredOn(Version::passesOverAnother).hasSize(7);
        for (Version version : saved) {
            assertThat(owner.views().version(group.view, version.number()).note())
                    .isEqualTo(version.note());
            assertThat(open(owner, runOf(version)).run().samples().rows()).isEqualTo(400);
        }
    }

    @OnEachDatabase
    void aLinkToOneVersionShowsNothingOfAnother(Engine engine) throws IOException {
        start(engine);
        Library referee = group.holding(owner.links().create(group.view, 1, false, false));
        Version second = saveAnotherRun();
        assertThat(referee.links().target().latest()).isEqualTo(1);
        assertRefused(Refusal.Kind.NOT_FOUND, () -> referee.views().version(group.view, 2));
        assertRefused(Refusal.Kind.NOT_FOUND, () -> open(referee, runOf(second)));
        assertThat(group.as(Who.GUEST).links().target().latest()).isEqualTo(2);
        owner.presence().enter(group.view, () -> {}).present(new Presence.Slide(second.spec(), Map.of()));
        assertThat(referee.presence().enter(group.view, () -> {}).talk()).isEmpty();
        assertThat(group.as(Who.GUEST).presence().enter(group.view, () -> {}).talk())
                .isPresent();
        Library latecomer = group.holding(owner.links().create(group.view, 2, true, false));
        assertThat(latecomer.access().maySee(runOf(second))).isTrue();
        assertThat(latecomer.access().maySee(group.pinned)).isFalse();
    }

    @OnEachDatabase
    void aGuestsRightsFollowTheOwnersWord(Engine engine) throws IOException {
        start(engine);
        Library guest = group.as(Who.GUEST);
        owner.links().setDownloads(group.view, group.link.token(), true);
        assertThat(guest.access().mayDownload(group.pinned)).isTrue();
        owner.bin().put(Bin.Kind.VIEW, group.view);
        assertThat(guest.access().maySee(group.pinned)).isFalse();
        owner.bin().restore(Bin.Kind.VIEW, group.view);
        assertThat(guest.access().maySee(group.pinned)).isTrue();
        owner.links().revoke(group.view, group.link.token());
        assertRefused(Refusal.Kind.NOT_FOUND, () -> open(guest, group.pinned));
    }

    @OnEachDatabase
    void aViewerCannotPassOnSamplesByCopyingAView(Engine engine) throws IOException {
        start(engine);
        Library viewer = group.as(Who.VIEWER);
        String own = viewer.projects().create("The viewer's own");
        viewer.projects().setMember(own, group.id(Who.OUTSIDER), Role.OWNER);
        Version copy = viewer.views()
                .create(own, "A copy", "", owner.views().version(group.view, 1).spec());
        assertThat(viewer.access().maySee(runOf(copy))).isTrue();
        assertThat(group.as(Who.OUTSIDER).access().maySee(runOf(copy))).isFalse();
        assertRefused(
                Refusal.Kind.NOT_FOUND, () -> group.as(Who.OUTSIDER).views().thumbnail(copy.viewId(), 1));
        assertRefused(Refusal.Kind.FORBIDDEN, () -> viewer.links().create(copy.viewId(), 1, false, true));
        owner.projects().removeMember(group.project, group.id(Who.VIEWER));
        assertThat(viewer.access().maySee(runOf(copy))).isFalse();
    }

    @OnEachDatabase
    void theBinKeepsThingsForThirtyDays(Engine engine) throws IOException {
        start(engine);
        owner.bin().put(Bin.Kind.VIEW, group.view);
        owner.bin().put(Bin.Kind.DATASET, group.dataset.id());
        group.clock.pass(Duration.ofDays(29));
        Bin.emptyOld(group.storage);
        assertThat(owner.bin().list()).hasSize(2);
        group.clock.pass(Duration.ofDays(2));
        Bin.emptyOld(group.storage);
        assertThat(owner.bin().list()).isEmpty();
        assertThat(owner.profile().usage().used()).isZero();
        assertThat(group.settings.data().resolve("uploads")).isEmptyDirectory();
    }

    @OnEachDatabase
    void aQuotaCountsUploadsThatArriveTogetherAndSavedVersions(Engine engine) throws IOException {
        start(engine);
        Library editor = group.as(Who.EDITOR);
        group.as(Who.ADMINISTRATOR).administration().setQuota(group.id(Who.EDITOR), Tables.SMALL.length() + 10L);
        Arrival slower = Tables.arrive(editor, group.project, "slower.csv", Tables.SMALL);
        Tables.store(editor, group.project, "faster.csv", Tables.SMALL);
        assertRefused(Refusal.Kind.TOO_LARGE, () -> editor.uploads().add(slower, slower.runs(), group.project));
        assertRefused(Refusal.Kind.TOO_LARGE, () -> Tables.store(editor, group.project, "third.csv", Tables.SMALL));
        assertRefused(
                Refusal.Kind.TOO_LARGE, () -> editor.views().save(group.view, 1, "", Tables.figureOf(group.dataset)));
        assertThat(editor.profile().usage().used()).isEqualTo(Tables.SMALL.length());
        assertThat(group.settings.data().resolve("uploads").toFile().list()).hasSize(2);
        assertThat(editor.views().history(group.view)).hasSize(1);
    }

    @OnEachDatabase
    void aProjectKeepsAnOwner(Engine engine) throws IOException {
        start(engine);
        assertThatThrownBy(() -> owner.projects().removeMember(group.project, group.id(Who.OWNER)))
                .hasMessageContaining("needs an owner");
        assertThat(owner.access().isAtLeast(Role.OWNER, group.project)).isTrue();
    }

    @OnEachDatabase
    void aCommentIsKeptAsItWasWritten(Engine engine) throws IOException {
        start(engine);
        String text = "σ₈'); drop table view_comment; --\n<b>𝓛</b>";
        owner.comments().add(group.view, 1, List.of("a", "b"), text);
        assertThat(group.as(Who.VIEWER).comments().on(group.view))
                .extracting(Comments.Comment::text, Comments.Comment::panel, Comments.Comment::author)
                .containsExactly(tuple(text, List.of("a", "b"), Who.OWNER.title()));
    }
}

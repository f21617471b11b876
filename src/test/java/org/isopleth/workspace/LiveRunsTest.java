package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.Test;

class LiveRunsTest extends GroupCase {
    private int rowsOf(String source) {
        return open(owner, source).run().samples().rows();
    }

    @OnEachDatabase
    void aWatchedRunGrowsAndASavedVersionOfItDoesNot(DatabaseEngine engine) throws IOException {
        start(engine);
        StoredDataset live = liveRun();
        var calls = new AtomicInteger();
        owner.datasets().watch(live.source(), calls::incrementAndGet);
        String saved = SpecSources.of(owner.views()
                        .save(group.view, 1, "", Tables.figureOf(live))
                        .spec())
                .get(0);
        group.storage.backgroundTasks().pollLiveRuns();
        assertThat(calls).hasValue(0);

        Files.writeString(chains.resolve("running_1.txt"), Tables.chain(3, 50) + "1 0 0.5", StandardOpenOption.APPEND);
        group.storage.backgroundTasks().pollLiveRuns();
        assertThat(calls).hasValue(1);
        assertThat(rowsOf(live.source())).isEqualTo(250);

        Files.writeString(chains.resolve("running_1.txt"), Tables.chain(4, 300));
        group.storage.backgroundTasks().pollLiveRuns();
        assertThat(rowsOf(live.source())).isEqualTo(300);
        assertThat(rowsOf(saved)).isEqualTo(200);
    }

    @Test
    void aHeldRunIsReadAndSavedAsItWasWhileOthersSeeItGrow() throws IOException {
        start(DatabaseEngine.H2);
        StoredDataset live = liveRun();
        owner.datasets().hold(live.source());
        for (int step = 1; step <= 3; step++) {
            Files.writeString(chains.resolve("running_1.txt"), Tables.chain(step, 50), StandardOpenOption.APPEND);
            group.clock.pass(Duration.ofSeconds(5));
            assertThat(open(group.as(CallerKind.OWNER), live.source())
                            .run()
                            .samples()
                            .rows())
                    .isEqualTo(200 + 50 * step);
        }
        String saved = SpecSources.of(owner.views()
                        .save(group.view, 1, "", Tables.figureOf(live))
                        .spec())
                .get(0);
        assertThat(open(owner, saved).fingerprint())
                .startsWith("200:")
                .isEqualTo(open(owner, live.source()).fingerprint());
        owner.datasets().release();
        assertThat(rowsOf(live.source())).isEqualTo(350);
    }

    @Test
    void aLinkOutOfTheFolderIsNeitherListedNorFollowed() throws IOException {
        start(DatabaseEngine.H2);
        StoredDataset live = liveRun();
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path secret = Files.writeString(outside.resolve("secret_1.txt"), Tables.chain(5, 77));
        Files.createSymbolicLink(chains.resolve("folder"), outside);
        Files.createSymbolicLink(chains.resolve("file_1.txt"), secret);
        owner.chainFolders().search();
        assertThat(owner.grid().list(List.of()))
                .filteredOn(GridRun::isLive)
                .extracting(run -> run.place().runId())
                .containsExactly("running");

        Files.delete(chains.resolve("running_1.txt"));
        Files.createSymbolicLink(chains.resolve("running_1.txt"), secret);
        group.clock.pass(Duration.ofSeconds(5));
        assertThatThrownBy(() -> rowsOf(live.source())).isInstanceOf(BadInputException.class);
    }

    @Test
    void aFolderThatIsNoLongerNamedIsClosed() throws IOException {
        start(DatabaseEngine.H2);
        StoredDataset live = liveRun();
        group.close();
        try (Storage again = TestStorage.open(DatabaseEngine.H2.settings(group.settings.data()))) {
            Workspace workspace = again.as(again.authenticator().signIn("owner", Group.PASSWORD, ""));
            assertRefused(RefusedException.Kind.FORBIDDEN, () -> open(workspace, live.source()));
        }
    }
}

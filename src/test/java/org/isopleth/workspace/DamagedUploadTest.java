package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.backup.Verification;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.RawSql;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

class DamagedUploadTest {
    private static final String FIRST_CHAIN = "1 0 4\n3 0 8\n1 0 2\n";

    @TempDir
    Path folder;

    private StorageSettings settings;
    private Storage storage;
    private StoredDataset dataset;
    private Path files;

    private void store(DatabaseEngine engine) {
        settings = engine.settings(folder.resolve("data"));
        storage = TestStorage.open(settings);
        dataset = Tables.send(
                        storage.as(Caller.LOCAL),
                        "local",
                        "a b/run_1.txt",
                        FIRST_CHAIN,
                        "a b/run_2.txt",
                        "2 0 5\n3 0 7\n",
                        "a b/run.paramnames",
                        "a\n",
                        "a b/run.ranges",
                        "a 0 N\n")
                .datasets()
                .get(0);
        files = settings.data().resolve("uploads/" + dataset.place().upload() + "/a b");
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(storage).ifPresent(Storage::close);
    }

    private double meanFromTheDisk() {
        storage.sharedCache().shrinkTo(0);
        return GroupCase.open(storage.as(Caller.LOCAL), dataset.source())
                .column("a")
                .mean();
    }

    private void assertDamaged(String fault) {
        GroupCase.assertRefused(RefusedException.Kind.DAMAGED, this::meanFromTheDisk);
        assertThatThrownBy(this::meanFromTheDisk).hasMessageContaining(fault);
    }

    @OnEachDatabase
    void noChangeToAStoredFileGivesNumbersAndMendingItBringsThemBack(DatabaseEngine engine) throws IOException {
        store(engine);
        double mean = meanFromTheDisk();

        Files.writeString(files.resolve("run_1.txt"), "1 0 4\n3 0 8\n");
        assertDamaged("a b/run_1.txt has 12 bytes, but had 18 bytes");
        Files.writeString(files.resolve("run_1.txt"), FIRST_CHAIN.replace('8', '9'));
        assertDamaged("run_1.txt fails its checksum");
        Files.writeString(files.resolve("run_1.txt"), FIRST_CHAIN);
        Path ranges = Files.move(files.resolve("run.ranges"), folder.resolve("aside"));
        assertDamaged("run.ranges is missing");
        Files.move(ranges, files.resolve("run.ranges"));
        Files.writeString(files.resolve("run_3.txt"), FIRST_CHAIN);
        assertDamaged("run_3.txt was not part of the upload");
        Files.move(files.resolve("run_3.txt"), files.resolve(".DS_Store"));

        assertThat(meanFromTheDisk()).isEqualTo(mean);
    }

    @OnEachDatabase
    void anUploadOfAnEarlierReleaseIsCheckedBySizeUntilItHasChecksums(DatabaseEngine engine) throws IOException {
        store(engine);
        RawSql.on(storage.database()).sql("delete from upload_file").update();

        Files.writeString(files.resolve("run_1.txt"), "1 0 4\n");
        storage.backgroundTasks().recordMissingChecksums();
        assertDamaged("when it was stored");
        Files.writeString(files.resolve("run_1.txt"), FIRST_CHAIN);
        assertThat(meanFromTheDisk()).isPositive();
        storage.backgroundTasks().recordMissingChecksums();
        Files.writeString(files.resolve("run_1.txt"), FIRST_CHAIN.replace('8', '9'));
        assertDamaged("run_1.txt fails its checksum");
    }

    @OnEachDatabase
    void verifyingNamesTheDatasetAndTheFileAndNoBackupIsMadeOfIt(DatabaseEngine engine) throws IOException {
        store(engine);
        Tables.store(storage.as(Caller.LOCAL), "local", "whole.csv", Tables.SMALL);
        storage.as(Caller.LOCAL).views().create("local", "Figure 1", "", Tables.figureOf(dataset));
        storage.startBackgroundTasks();
        assertThat(Verification.of(settings))
                .isEqualTo(new Verification(new Backup.Contents(2, 38 + Tables.SMALL.length()), 0, List.of()));
        storage.close();

        Files.writeString(files.resolve("run_1.txt"), FIRST_CHAIN.replace('8', '9'));

        assertThat(Verification.of(settings).damaged()).singleElement().satisfies(upload -> {
            assertThat(upload.users()).containsExactly("the dataset run", "the view Figure 1");
            assertThat(upload.faults()).singleElement().asString().endsWith("a b/run_1.txt fails its checksum");
        });
        assertThatThrownBy(() -> Backup.write(settings, folder.resolve("backup.zip")))
                .hasMessageContaining("fails its checksum");
    }
}

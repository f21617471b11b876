package org.isopleth.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.Tables;
import org.isopleth.workspace.TestStorage;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnCacheTest {
    private static final Run LARGE = new Run(
            "large",
            "table",
            new Samples(
                    List.of(Parameter.named("x")),
                    new double[][] {Draws.gaussian(1, 100_000)},
                    Draws.uniform(2, 100_000),
                    null,
                    new int[] {100_000},
                    SamplerKind.MCMC),
            Map.of(),
            Run.StoredBurnIn.NONE,
            List.of());

    @TempDir
    Path data;

    private int reads;

    private Run read(ColumnCache cache, String upload, String reading) {
        return cache.read(upload, reading, () -> {
            reads++;
            return LARGE;
        });
    }

    private ColumnCache cache(long room) throws IOException {
        Files.createDirectories(data.resolve("uploads/stored"));
        return new ColumnCache(data, () -> room);
    }

    private List<Path> files() throws IOException {
        return UploadFolders.children(data.resolve(ColumnCache.FOLDER));
    }

    @Test
    void readsEachWayOnceAndAgainIfItsFileIsDamaged() throws IOException {
        ColumnCache cache = cache(1L << 40);
        read(cache, "stored", "a");
        cache.sweep();
        assertThat(read(cache, "stored", "a").samples().column(0))
                .isEqualTo(LARGE.samples().column(0));
        assertThat(reads).isEqualTo(1);
        Files.writeString(files().get(0), "damaged");
        read(cache, "stored", "a");
        read(cache, "stored", "a");
        read(cache, "stored", "b");
        assertThat(reads).isEqualTo(3);
    }

    @Test
    void keepsNothingWithoutRoomOrAStoredUpload() throws IOException {
        read(cache(LARGE.samples().bytes()), "stored", "a");
        read(cache(1L << 40), "arriving", "a");
        assertThat(data.resolve(ColumnCache.FOLDER)).doesNotExist();
    }

    @Test
    void dropsTheOldestForRoomAndWhatAnotherJarWrote() throws IOException {
        ColumnCache cache = cache(5 * LARGE.samples().bytes());
        read(cache, "stored", "a");
        read(cache, "stored", "b");
        read(cache, "stored", "b");
        assertThat(reads).isEqualTo(2);
        assertThat(files()).hasSize(1);
        Files.move(files().get(0), Path.of(files().get(0) + "0"));
        cache.sweep();
        assertThat(files()).isEmpty();
    }

    @Test
    void anUploadHasItsColumnsUntilItIsPurged() throws IOException {
        try (Storage storage = TestStorage.open(DatabaseEngine.H2.settings(data))) {
            Workspace workspace = storage.as(Caller.LOCAL);
            StoredDataset stored = Tables.store(workspace, "local", "large.csv", Tables.gaussian(1, 70_000));
            assertThat(files()).hasSize(1);
            workspace.trash().put(TrashItem.Kind.DATASET, stored.id());
            workspace.trash().purge(TrashItem.Kind.DATASET, stored.id());
            assertThat(files()).isEmpty();
        }
    }
}

package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.figure.Figure;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.backup.Restore;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the first release stored still opens, and says what is now read differently. {@code released_data.py} made the backup. */
class ReleasedDataTest {
    private static final String CHANGED = "now read differently";

    private static Storage storage;
    private static Workspace workspace;

    @BeforeAll
    static void restore(@TempDir Path data) {
        StorageSettings settings = DatabaseEngine.H2.settings(data.resolve("restored"));
        Restore.from(Path.of("src/test/resources/released/e656798.zip"), settings);
        storage = TestStorage.open(settings);
        workspace = storage.as(Caller.LOCAL);
    }

    @AfterAll
    static void close() {
        storage.close();
    }

    private static OpenedSpec saved(String name) {
        String id = workspace.views().list().stream()
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElseThrow()
                .id();
        FigureSpec spec = workspace.views().version(id, 1).spec();
        return OpenedSpec.of(spec, List.of(OpenedSpec.open(spec, 0, workspace.datasets()::open)), List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "turing, bookkeeping",
        "sorted, no burn-in is cut",
        "swapped, wrong columns",
        "folder, chains of one run",
        "ptmcmc, earlier limits were wrong"
    })
    void aSavedVersionDrawsAndSaysWhatChanged(String view, String change) {
        OpenedSpec open = saved(view);
        assertThat(open.runWarnings()).anySatisfy(warning -> assertThat(warning).contains(CHANGED, change));
        assertThat(Figure.of(open).csv()).isNotBlank();
    }

    @Test
    void itsVersionsAreKnownToPredateRepairs() {
        assertThat(workspace.views().list())
                .isNotEmpty()
                .allMatch(view -> workspace.views().version(view.id(), 1).predatesRepairs());
    }

    @Test
    void aRunThatIsReadAsBeforeSaysNothing() {
        assertThat(saved("plain").runWarnings()).noneMatch(warning -> warning.contains(CHANGED));
    }

    @Test
    void aColumnThatIsNowBookkeepingIsStillDrawn() {
        OpenedSpec open = saved("turing");
        assertThat(open.datasets().get(0).parameters()).hasSize(2);
        assertThat(Figure.of(open).csv()).contains("lp", "tree_depth");
    }

    @Test
    void swappedColumnsHaveTheirOwnValues() {
        assertThat(saved("swapped").datasets().get(0).summary("b").mean()).isCloseTo(0, within(0.3));
    }

    @Test
    void aRunThatWouldNowBeRefusedOpensWithTheReason() {
        assertThat(saved("hypercube").runWarnings().get(0)).contains("not a sample of the posterior");
    }

    @Test
    void aDatasetSaysWhatChangedUntilAnEditorHasSeenItsReading() {
        StoredDataset dataset = workspace.datasets().list().stream()
                .filter(each -> each.name().equals("turing"))
                .findFirst()
                .orElseThrow();
        Analysis before = workspace.datasets().open(dataset.source(), Settings.DEFAULTS);
        workspace.datasets().correct(dataset.source(), ReadingCorrections.NONE);

        assertThat(before.run().warnings()).anyMatch(warning -> warning.contains(CHANGED));
        assertThat(workspace
                        .datasets()
                        .open(dataset.source(), Settings.DEFAULTS)
                        .run()
                        .warnings())
                .isEmpty();
        assertThat(workspace
                        .datasets()
                        .find(dataset.source())
                        .orElseThrow()
                        .shape()
                        .parameters())
                .isEqualTo(2);
    }
}

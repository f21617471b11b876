package org.isopleth.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.isopleth.analysis.Settings;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Pen;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class LibraryTest {
    private static final String TABLE = "a,b\n1.5,2.5\n2.5,0.5\n3.5,1.25\n";

    @TempDir
    Path data;

    private Library library;

    @BeforeEach
    void start() throws IOException {
        var database = new DriverManagerDataSource("jdbc:h2:file:" + data.resolve("library"));
        Flyway.configure().dataSource(database).load().migrate();
        library = new Library(new DatasetTable(JdbcClient.create(database)), new LibraryFolders(data, List.of()));
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private Library.Added add(String... namesAndContents) {
        Upload upload = library.newUpload();
        for (int k = 0; k < namesAndContents.length; k += 2) {
            upload.add(namesAndContents[k], -1, stream(namesAndContents[k + 1]));
        }
        try {
            Arrival arrival = Arrival.of(upload);
            return library.add(arrival, arrival.runs());
        } catch (BadInputException refusal) {
            return new Library.Added(List.of(), Map.of(), List.of(), List.of(refusal.getMessage()), Optional.empty());
        }
    }

    @Test
    void anUploadIsKeptAsItCameAndOpensAfterARestart() throws IOException {
        StoredDataset added = add("it's; a table.csv", TABLE).datasets().get(0);
        library.newUpload().add("cut-short.csv", -1, stream(TABLE));

        start();

        assertThat(library.datasets()).extracting(StoredDataset::id).containsExactly(added.id());
        assertThat(library.open(added.source(), Settings.DEFAULTS).column("a").mean())
                .isEqualTo(2.5);
        assertThat(data.resolve("uploads").resolve(added.upload()).resolve("it's; a table.csv"))
                .hasContent(TABLE);
        assertThat(data.resolve("incoming")).isEmptyDirectory();
    }

    @Test
    void oneBadRunDoesNotStopTheOthers() {
        Library.Added added = add("good.csv", TABLE, "bad_1.txt", "1 0 1\n-1 0 2\n");
        assertThat(added.datasets()).extracting(StoredDataset::name).containsExactly("good");
        assertThat(added.faults()).singleElement().asString().contains("bad_1.txt, line 2");
    }

    @Test
    void anUploadWithNoRunLeavesNothing() {
        assertThat(add("notes.paramnames", "a\n").faults())
                .singleElement()
                .asString()
                .contains("notes.paramnames");
        assertThat(data.resolve("incoming")).isEmptyDirectory();
        assertThat(data.resolve("uploads")).isEmptyDirectory();
    }

    @Test
    void sharedFilesGoWithTheLastOfTheirDatasets() {
        List<StoredDataset> both = add("one.csv", TABLE, "two.csv", TABLE).datasets();
        library.delete(both.get(0));
        assertThat(data.resolve("uploads")).isNotEmptyDirectory();
        assertThatThrownBy(() -> library.open(both.get(0).source(), Settings.DEFAULTS))
                .hasMessageContaining("deleted");
        library.delete(both.get(1));
        assertThat(data.resolve("uploads")).isEmptyDirectory();
    }

    @Test
    void anExportedSpecFindsItsRunBySamplesBeforeName() {
        StoredDataset original = add("first.csv", TABLE).datasets().get(0);
        StoredDataset namesake =
                add("mine.csv", TABLE.replace("1.25", "1.5")).datasets().get(0);
        FigureSpec unmarked = FigureSpec.of(List.of("mine.csv"));
        String fingerprint = library.open(original.source(), Settings.DEFAULTS).fingerprint();

        assertThat(sourceFor(unmarked.withDataset(0, run -> run.with(Pen.FINGERPRINT, fingerprint))))
                .isEqualTo(original.source());
        assertThat(sourceFor(unmarked)).isEqualTo(namesake.source());
        assertThat(add("figure.json", SpecJson.write(FigureSpec.of(List.of("absent")), true))
                        .faults())
                .singleElement()
                .asString()
                .contains("needs the run absent");
        assertThat(library.datasets()).hasSize(2);
    }

    private String sourceFor(FigureSpec spec) {
        return add("figure.json", SpecJson.write(spec, true))
                .figure()
                .orElseThrow()
                .datasets()
                .get(0)
                .source();
    }

    @Test
    void analysesOfOneDatasetShareTheirResults() {
        assertThat(library.open("example:orbit", Settings.DEFAULTS).density("mass"))
                .isSameAs(library.open("example:orbit", Settings.DEFAULTS.with("contours", "0.5"))
                        .density("mass"));
    }

    @Test
    void aSourceIsNeverAPath() throws IOException {
        Path table = Files.writeString(data.resolve("private.csv"), TABLE);
        assertThatThrownBy(() -> library.open(table.toString(), Settings.DEFAULTS))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void anUploadStaysInItsFolderAndWithinItsLimit() {
        var upload = new Upload(data.resolve("incoming/small"), 50);
        assertThatThrownBy(() -> upload.add("../escaped.csv", -1, stream(TABLE)))
                .hasMessageContaining("cannot be the name");
        assertThat(data.resolve("incoming/escaped.csv")).doesNotExist();
        assertThatThrownBy(() -> upload.add("announced.csv", 51, stream(""))).hasMessageContaining("limit");
        upload.add("table.csv", -1, stream(TABLE));
        assertThatThrownBy(() -> upload.add("table.csv", -1, stream(""))).hasMessageContaining("Two files");
        assertThatThrownBy(() -> upload.add("unannounced.csv", -1, stream(TABLE)))
                .hasMessageContaining("limit");
    }
}

package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.NumberRows;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;

/** A format that is declared here alone is found, read, corrected and followed like the others. */
class NewFormatTest extends Fixtures {
    /** Reads a file that starts with the comment "toy" and has a row of two numbers for each sample. */
    private record ToyReader(List<InputFile> chains) implements RunReader {
        static final Format FORMAT = new Format(
                "toy",
                "Toy",
                Format.Origin.SAMPLER,
                Format.Writing.APPENDED,
                Format.RowLayout.TABLE,
                new RecognitionRule.ByContent(
                        start -> start.preamble().comments().stream()
                                .anyMatch(comment -> comment.strip().equals("toy")),
                        (file, scan) -> RunCandidate.atFile(file.stem(), new ToyReader(List.of(file)))));

        @Override
        public Format format() {
            return FORMAT;
        }

        @Override
        public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
            double[][] values = NumberRows.columnsOf(chains.get(0), 2, budget, warnings);
            List<ParsedColumn> columns = List.of(
                    ParsedColumn.of("u", ColumnRole.PARAMETER, values[0]),
                    ParsedColumn.of("v", ColumnRole.PARAMETER, values[1]));
            return new ParsedRun(FORMAT, chains, columns, values[0].length);
        }
    }

    /** A format inside HDF5, which has a group named toy. */
    private static final Format TOY_IN_HDF5 = new Format(
            "toy5",
            "Toy in HDF5",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new Hdf5Rule(open -> Hdf5.group(open.root(), "toy").map(group -> readToyGroup(open, group))));

    private static final FormatList FORMATS =
            new FormatList(Stream.concat(Formats.ALL.formats().stream(), Stream.of(ToyReader.FORMAT, TOY_IN_HDF5))
                    .toList());
    private static final String TOY = "# toy\n1.5 2\n2.5 4\n3.5 1\n";

    private static ParsedRun readToyGroup(Hdf5Rule.OpenFile open, Group group) {
        double[] values =
                open.hdf5().numbers(Hdf5.datasetsOf(group).get(0)).get(0).values();
        return new ParsedRun(
                TOY_IN_HDF5,
                List.of(open.file()),
                List.of(ParsedColumn.of("u", ColumnRole.PARAMETER, values)),
                values.length);
    }

    private Run readWithToys(String id, Map<String, String> corrections) {
        try (var scan = new RunScan(RunScan.Purpose.READ, FORMATS)) {
            scan.addFolder(folder, "", scan.mayBelongTo(id));
            return Runs.readAt(scan, id, new ReadingCorrections(corrections));
        }
    }

    @Test
    void isReadFromAFolderOrAnArchiveOnlyOnceItIsListed() throws IOException {
        write("a.dat", TOY);
        write("b.zip", zip(Map.of("b.dat", TOY)));

        assertThat(read("a.dat").format()).isEqualTo("table");
        for (String id : List.of("a.dat", "b.zip/b.dat")) {
            Run run = readWithToys(id, Map.of());
            assertThat(run.format()).isEqualTo("toy");
            assertThat(names(run)).containsExactly("u", "v");
        }
    }

    @Test
    void getsTheCorrectionsAndTheChoiceOfFormatsThatItsTraitsAllow() {
        write("a.dat", TOY);

        assertThat(readWithToys("a.dat", Map.of("column[v]", "weight"))
                        .samples()
                        .weights())
                .containsExactly(2, 4, 1);
        assertThat(readWithToys("a.dat", Map.of("format", "table")).format()).isEqualTo("table");
        assertThatThrownBy(() -> readWithToys("a.dat", Map.of("format", "getdist")))
                .hasMessageEndingWith("The choices are toy, table.");
    }

    @Test
    void isFollowedAsItGrows() {
        write("a.dat", TOY);
        var live = new GrowingRun(folder, "a.dat", FORMATS);
        assertThat(live.read(live.poll(), ReadingCorrections.NONE).samples().rows())
                .isEqualTo(3);

        write("a.dat", TOY + "4.5 3\n");
        Run grown = live.read(live.poll(), ReadingCorrections.NONE);

        assertThat(grown.format()).isEqualTo("toy");
        assertThat(grown.samples().column(0)).containsExactly(1.5, 2.5, 3.5, 4.5);
    }

    @Test
    void mayBeStoredInsideHdf5() {
        try (var file = HdfFile.write(folder.resolve("a.h5"))) {
            file.putGroup("toy").putDataset("values", new double[] {1, 2, 4});
        }

        assertThat(read("a.h5").format()).isEqualTo("hdf5");
        assertThat(readWithToys("a.h5", Map.of()).format()).isEqualTo("toy5");
    }

    @Test
    void eachIdThatASettingMayHaveIsThatOfOneFormat() {
        assertThat(Formats.ids())
                .containsExactlyInAnyOrderElementsOf(
                        Formats.ALL.formats().stream().map(Format::id).toList());
    }
}

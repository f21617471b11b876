package org.isopleth.formats.results;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.container.JsonBlock;
import org.isopleth.formats.container.JsonBlockParser;
import org.isopleth.formats.container.JsonLayout;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads a PESummary file in JSON, and declares the format. The gravitational-wave catalogues are such files in HDF5. */
public record PesummaryReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "pesummary",
            "PESummary",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    PesummaryReader::hasSignature,
                    (file, scan) -> RunCandidate.atFile(file.stem(), new PesummaryReader(file))),
            PesummaryHdf5.RULE);

    private static final Pattern START = Pattern.compile("\\{\\s*\"[^\"]*\"\\s*:\\s*\\{");
    /** The keys are sorted, so the samples can come long after these. */
    private static final Pattern EARLY_KEYS = Pattern.compile(
            "\"(calibration_envelope|config_file|injection_data|mcmc_chains)\"\\s*:\\s*\\{|\"gps_creation_time\"");

    /** Its first value is an object, unlike that of a bilby result. A small file must show its samples. */
    static boolean hasSignature(FileStart start) {
        String text = start.asciiText();
        return START.matcher(text).lookingAt()
                && (EARLY_KEYS.matcher(text).find()
                        || (text.contains("\"posterior_samples\"") && text.contains("\"parameter_names\"")))
                && (text.contains("\"parameter_names\"") || start.isPartial());
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    private List<String> parts() {
        return new PesummaryLayout(new JsonTree(file, JsonBlockParser.outline(file))).parts();
    }

    @Override
    public List<String> analysisParts() {
        return parts();
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        List<String> parts = parts();
        if (parts.isEmpty()) {
            throw new BadInputException(file.name()
                    + " has no posterior samples as PESummary writes them. Check that it is the right file.");
        }
        String part = PartChoice.chosen(file, parts, PesummaryLayout.withFullPart(corrections, parts), warnings);
        List<List<String>> wanted = Stream.of(
                        part,
                        PesummaryLayout.sectionOf(part, "priors") + "/analytic",
                        PesummaryLayout.sectionOf(part, "meta_data") + "/sampler")
                .map(JsonTree::steps)
                .toList();
        return new PesummaryLayout(new JsonTree(file, JsonBlockParser.read(file, wanted, budget)))
                .parsed(part, FORMAT, corrections, warnings)
                .parts(part, parts);
    }

    private record JsonTree(InputFile file, JsonBlock root) implements PesummaryLayout.Tree {
        static List<String> steps(String path) {
            return path.isEmpty() ? List.of() : List.of(path.split("/"));
        }

        private JsonBlock parentOf(String path) {
            return root.at(steps(path.substring(0, path.lastIndexOf('/'))));
        }

        @Override
        public List<String> children(String path) {
            return root.at(steps(path)).keys();
        }

        @Override
        public boolean isTable(String path) {
            return children(path).containsAll(List.of("parameter_names", "samples"));
        }

        @Override
        public ColumnTable table(String path) {
            JsonBlock table = root.at(steps(path));
            return JsonLayout.tableOf(file, table.get("parameter_names").names(), table.get("samples"));
        }

        @Override
        public String text(String path) {
            return parentOf(path).text(InputFile.lastPart(path));
        }

        @Override
        public double number(String path) {
            return parentOf(path).number(InputFile.lastPart(path));
        }
    }
}

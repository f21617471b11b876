package org.isopleth.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** Reads the folder of an UltraNest run. */
record UltraNestReader(InputFile posterior, @Nullable InputFile results) implements RunReader {
    /** Where the results are, seen from the folder of the chains. */
    static final String RESULTS_FROM_CHAINS = "../info/results.json";

    private static final String WEIGHTED = "weighted_post.txt";
    private static final String EQUAL = "equal_weighted_post.txt";
    private static final String UNIT_CUBE = "weighted_post_untransformed.txt";
    private static final List<String> LEADING_NAMES = List.of("weight", "logl");

    static Optional<Candidate> recognise(InputFile file, Listing listing) {
        if (!Set.of(WEIGHTED, EQUAL, UNIT_CUBE).contains(InputFile.lastPart(file.plainName()))) {
            return Optional.empty();
        }
        String folder = file.folder();
        InputFile posterior = listing.first(folder + WEIGHTED, folder + EQUAL);
        if (posterior == null) {
            throw new BadInputException(file.name() + " holds UltraNest's coordinates in the unit cube, and not the"
                    + " posterior. Open " + WEIGHTED + ".");
        }
        String top = folder.replaceFirst("(^|/)chains/$", "$1");
        var reader = new UltraNestReader(
                posterior,
                listing.first(top + "info/results.json", folder + "results.json", folder + RESULTS_FROM_CHAINS));
        Stream<String> beside = Stream.of(WEIGHTED, EQUAL, UNIT_CUBE, "run.txt", "post_summary.csv")
                .map(name -> folder + name);
        Stream<String> around = Stream.of("info/", "results/", "extra/", "plots/")
                .flatMap(other -> listing.in(top + other).stream())
                .map(InputFile::plainName);
        return Optional.of(Candidate.atFile(posterior.stem(), reader)
                .named(listing.nameOf(top))
                .withByProducts(Stream.concat(beside, around).toList()));
    }

    @Override
    public Format format() {
        return Format.ULTRANEST;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(posterior);
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(results);
    }

    @Override
    public Draft read(Corrections corrections, HeapBudget budget, List<String> warnings) {
        JsonNode summary = results == null ? JsonFiles.parse("{}", "") : JsonFiles.readCompanion(results);
        List<String> leading = posterior.plainName().endsWith(EQUAL) ? List.of() : LEADING_NAMES;
        TableLayout layout = layout(leading, JsonFiles.texts(summary.path("paramnames")));
        TableFiles table = TableFiles.read(
                chains(), file -> new TableScanner(file, layout, name -> ColumnRole.PARAMETER, true), budget, warnings);
        List<Column> columns = new ArrayList<>(table.columns(warnings));
        for (int index = 0; index < leading.size(); index++) {
            columns.set(index, columns.get(index).as(ColumnNames.roleOf(leading.get(index))));
        }
        return new Draft(format(), chains(), columns, table.lengths())
                .sampler(SamplerKind.NESTED)
                .evidence(Evidence.ifKnown(
                        JsonFiles.number(summary.path("logz")), JsonFiles.number(summary.path("logzerr"))));
    }

    /** Names may hold spaces, and then only the results tell where one ends. */
    private TableLayout layout(List<String> leading, List<String> listed) {
        Preamble start = Preamble.of(posterior);
        boolean isCommented = !start.comments().isEmpty(); // As the first releases wrote it.
        String header = isCommented ? start.comments().get(0).strip() : start.firstLine();
        List<String> names = Stream.concat(leading.stream(), listed.stream()).toList();
        if (!String.join(" ", names).equals(header)) {
            names = header.isEmpty() ? List.of() : List.of(header.split("\\s+"));
        }
        if (!names.isEmpty() && Collections.indexOfSubList(names, leading) != 0) {
            throw BadInputException.at(
                    posterior.name(), 1, "the header does not start with \"weight logl\". Restore it.");
        }
        return new TableLayout(
                Cells.WHITE_SPACE, TableLayout.Header.COMPLETE, names, start.firstLineNumber() + (isCommented ? 0 : 1));
    }
}

package org.isopleth.workspace.reading;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.workspace.model.StoredDataset;

/** Fits a run to the figures that were made when older readers read its files differently. */
final class OlderReading {
    /** A GetDist chain has a weight and a −ln P before its parameters. */
    private static final int LEADING_COLUMNS = 2;

    private OlderReading() {}

    /** Returns the run with a warning of what has changed, and with the names that those figures have for its columns. */
    static Run explain(Run run, StoredDataset.Shape stored) {
        List<String> revisions = run.provenance().revisions();
        if (revisions.isEmpty()) {
            return run;
        }
        boolean wasChain = stored.format().equals("getdist") && !run.format().equals(stored.format());
        return (wasChain ? withFormerNames(run) : run)
                .withFirstWarning(
                        "This run is now read differently than when it was stored, so its results may have changed. "
                                + String.join(" ", revisions));
    }

    /** The columns of a chain without names were numbered from the third on. A number that is now another column's name stays so. */
    private static Run withFormerNames(Run run) {
        Samples samples = run.samples();
        List<String> columns =
                run.provenance().columns().stream().map(Provenance.Column::name).toList();
        List<Parameter> renamed = samples.parameters().stream()
                .map(parameter -> {
                    int number = columns.indexOf(parameter.name()) + 1 - LEADING_COLUMNS;
                    return number < 1 || columns.contains("param" + number)
                            ? parameter
                            : parameter.withRenames(
                                    Stream.concat(parameter.renames().stream(), Stream.of("param" + number))
                                            .toList());
                })
                .toList();
        return run.withSamples(samples.withColumns(renamed, samples.sharedColumns()));
    }
}

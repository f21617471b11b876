package org.isopleth.revision;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.edits.Edit;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;

/** Lists and replaces the sources that a spec names, both as datasets and in the steps that combine runs. */
public final class SpecSources {
    private SpecSources() {}

    public static List<String> of(FigureSpec spec) {
        return of(spec.datasets());
    }

    public static List<String> of(Collection<DatasetSpec> datasets) {
        return datasets.stream()
                .filter(DatasetSpec::isSampled)
                .flatMap(dataset -> Stream.concat(
                        Stream.of(dataset.source()),
                        dataset.edits().stream()
                                .filter(edit -> edit.kind() == Edit.Kind.COMBINE)
                                .map(edit -> edit.get(Edit.SOURCE))))
                .distinct()
                .toList();
    }

    /**
     * Returns a figure's run with other samples, which are read with these corrections. It keeps all but how its old files
     * were read. That a burn-in is to be cut, whatever the files say, belongs to the burn-in and stays.
     */
    public static DatasetSpec withSamples(DatasetSpec run, String source, ReadingCorrections corrections) {
        Map<String, String> reading = new HashMap<>();
        ReadingCorrections.among(run.settings()).given().keySet().forEach(key -> reading.put(key, ""));
        reading.putAll(corrections.given());
        String removed = run.settings().getOrDefault(ReadingCorrections.BURN_REMOVED, "");
        if (removed.matches("(?i)f|false")) {
            reading.put(ReadingCorrections.BURN_REMOVED, removed);
        }
        return run.withSource(source).with(DatasetOptions.FINGERPRINT, "").withSettings(reading);
    }

    /** Returns the spec with its sources replaced. A run that is replaced loses its recorded fingerprint. */
    public static FigureSpec replaced(FigureSpec spec, UnaryOperator<String> replacement) {
        return spec.withDatasets(spec.datasets().stream()
                .map(dataset -> replaced(dataset, replacement))
                .toList());
    }

    public static DatasetSpec replaced(DatasetSpec dataset, UnaryOperator<String> replacement) {
        if (!dataset.isSampled()) {
            return dataset;
        }
        String source = replacement.apply(dataset.source());
        return (source.equals(dataset.source())
                        ? dataset
                        : dataset.withSource(source).with(DatasetOptions.FINGERPRINT, ""))
                .withCombines(edit -> {
                    String other = replacement.apply(edit.get(Edit.SOURCE));
                    return other.equals(edit.get(Edit.SOURCE))
                            ? edit
                            : edit.with(Edit.SOURCE, other).with(Edit.FINGERPRINT, "");
                });
    }
}

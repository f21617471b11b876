package org.isopleth.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.report.Correlations;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Parameter;

/** Makes the text files that the {@code getdist} command writes for a run. */
public final class StatisticsFiles {
    private StatisticsFiles() {}

    /** Returns the text of each file by its extension. A file that this run cannot have is left out, with a warning. */
    public static Map<String, String> of(IniKeys keys, Analysis analysis, Consumer<String> warn) {
        Map<String, String> files = new LinkedHashMap<>();
        BiConsumer<String, Supplier<String>> attempt = (extension, text) -> {
            try {
                files.put(extension, text.get());
            } catch (BadInputException reason) {
                warn.accept("No ." + extension + " is written. " + reason.getMessage() + ".");
            }
        };
        List<String> all = analysis.parameters().stream().map(Parameter::name).toList();
        List<String> sampled =
                all.stream().filter(name -> !analysis.parameter(name).derived()).toList();
        boolean plotsOnly = keys.flag("plots_only");
        if (!plotsOnly) {
            StatsReport stats = StatsReport.of(analysis, List.of());
            stats.warnings().forEach(warn);
            files.put("margestats", LimitFiles.margestats(analysis, stats, warn));
            attempt.accept("likestats", () -> LimitFiles.likestats(analysis, LikelihoodStats.of(analysis, all)));
        }
        attempt.accept(
                "covmat",
                () -> "# " + sampled.stream().map(GetDistWriter::fieldName).collect(Collectors.joining(" ")) + "\n"
                        + FieldFormats.matrix(Correlations.of(analysis, sampled).covariance()));
        attempt.accept("corr", () -> {
            Correlations correlations = Correlations.of(analysis, all);
            correlations.warnings().forEach(warn);
            return FieldFormats.matrix(correlations.correlation());
        });
        if (plotsOnly) {
            return files;
        }
        if (!keys.flag("no_tests")) {
            files.put("converge", ConvergeFile.of(analysis));
        }
        PcaRequest.of(keys, analysis, warn)
                .ifPresent(request -> attempt.accept("PCA", () -> PcaFile.of(request, analysis)));
        return files;
    }
}

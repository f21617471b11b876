package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Matching;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.Setting;
import org.isopleth.analysis.Settings;
import org.isopleth.report.Labels;
import org.isopleth.report.LimitTable;
import org.isopleth.report.TableFormat;
import org.isopleth.report.Titled;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Parameter;

/** {@code isopleth table}: the limits of one or more runs, side by side. */
final class TableCommand {
    private TableCommand() {}

    static void run(Arguments arguments, PrintStream out, PrintStream progress, Consumer<String> warn) {
        TableFormat format = arguments
                .single(Flags.FORMAT)
                .map(id -> TableFormat.named(id)
                        .orElseThrow(
                                () -> arguments.misuse("--format needs latex, document, markdown or csv, not " + id)))
                .orElse(TableFormat.LATEX);
        Optional<String> output = arguments.single(Flags.TABLE_OUTPUT);
        Settings settings = arguments.settings(warn);
        List<Double> levels = settings.has(Setting.CONTOURS)
                ? settings.levels()
                : settings.levels().subList(0, 2);
        List<Titled> runs = open(arguments, settings);
        LimitTable.Extras extras =
                new LimitTable.Extras(arguments.has(Flags.BEST_FIT), reference(arguments, runs.size()));
        List<Posterior> posteriors = runs.stream().map(Titled::posterior).toList();
        List<String> names = names(arguments, posteriors, warn);
        posteriors.forEach(
                posterior -> names.parallelStream().filter(posterior::varies).forEach(posterior::summary));
        LimitTable table = LimitTable.of(runs, names, Map.of(), levels, extras);
        String text = format.write(table);
        output.ifPresentOrElse(file -> write(file, text), () -> out.print(text));
        Roots.warnOfStrayNames(settings, posteriors, warn);
        describe(runs, progress, warn);
        table.warnings().forEach(warning -> warn.accept(warning.text()));
    }

    private static List<Titled> open(Arguments arguments, Settings settings) {
        List<String> roots = arguments.operands();
        if (roots.isEmpty()) {
            throw arguments.misuse("Name a run");
        }
        List<Posterior> own = roots.stream()
                .<Posterior>map(root -> Analysis.of(Roots.read(root), settings))
                .toList();
        List<Posterior> matched = Matching.apply(own, Collections.nCopies(own.size(), Map.of()), arguments.parameters())
                .datasets();
        boolean namesClash = own.stream().map(Posterior::name).distinct().count() < own.size();
        return IntStream.range(0, roots.size())
                .mapToObj(run ->
                        new Titled(namesClash ? roots.get(run) : own.get(run).name(), matched.get(run)))
                .toList();
    }

    private static OptionalInt reference(Arguments arguments, int runs) {
        Optional<String> text = arguments.single(Flags.REFERENCE);
        if (text.isEmpty()) {
            return OptionalInt.empty();
        }
        if (runs < 2) {
            throw arguments.misuse("--reference needs two or more runs");
        }
        int number = text.orElseThrow().matches("[0-9]{1,6}") ? Integer.parseInt(text.orElseThrow()) : 0;
        if (number < 1 || number > runs) {
            throw arguments.misuse(
                    "--reference needs the number of a run, from 1 to " + runs + ", not " + text.orElseThrow());
        }
        return OptionalInt.of(number - 1);
    }

    private static List<String> names(Arguments arguments, List<Posterior> posteriors, Consumer<String> warn) {
        for (String name : arguments.parameters()) {
            if (posteriors.stream().noneMatch(posterior -> posterior.varies(name))) {
                if (posteriors.stream().noneMatch(posterior -> posterior.fixed().containsKey(name))) {
                    posteriors.get(0).parameter(name); // Refuses it, and lists the names that there are.
                }
                warn.accept(name + " varies in no run, so it is left out.");
            }
        }
        return arguments.has(Flags.PARAMS)
                ? arguments.parameters()
                : posteriors.stream()
                        .flatMap(posterior -> posterior.parameters().stream())
                        .map(Parameter::name)
                        .distinct()
                        .toList();
    }

    private static void write(String file, String text) {
        try {
            Files.writeString(Arguments.path(file), text);
        } catch (IOException fault) {
            throw new BadInputException(
                    file + " cannot be written. Check that its folder exists, and may be written to.", fault);
        }
    }

    /** The table has no room for the burn-in, or for whether the chains have converged. */
    private static void describe(List<Titled> runs, PrintStream progress, Consumer<String> warn) {
        for (Titled run : runs) {
            if (run.posterior() instanceof Analysis analysis) {
                Overview overview = Overview.of(analysis);
                progress.println(overview.inWords());
                String prefix = runs.size() == 1 ? "" : Labels.plain(run.title()) + ": ";
                overview.warnings().forEach(warning -> warn.accept(prefix + warning));
            }
        }
    }
}

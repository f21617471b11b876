package org.isopleth.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/** {@code isopleth table}: the limits of one or more runs, side by side. */
final class TableCommand {
    private TableCommand() {}

    static void run(Arguments arguments, Console console) {
        TableFormat format = arguments
                .single(Flags.FORMAT)
                .map(id -> TableFormat.named(id)
                        .orElseThrow(() ->
                                arguments.usageError("--format needs latex, document, markdown or csv, not " + id)))
                .or(() -> arguments.single(Flags.TABLE_OUTPUT).flatMap(TableFormat::ofFile))
                .orElse(TableFormat.LATEX);
        SpecArguments runs = new SpecArguments(arguments, console::warn);
        OpenedSpec open = runs.open(withFlags(runs.spec(), arguments));
        List<String> names =
                arguments.has(Flags.PARAMS) ? open.matching(arguments.parameters()) : open.tableParameters();
        open.estimateLimits(names);
        LimitTable table = open.table(names);
        String text = format.write(table);
        arguments
                .single(Flags.TABLE_OUTPUT)
                .ifPresentOrElse(
                        file -> SpecArguments.write(file, text.getBytes(StandardCharsets.UTF_8)),
                        () -> console.out().print(text));
        runs.describe(open, console.err());
        names.stream()
                .filter(name ->
                        table.rows().stream().noneMatch(row -> row.name().equals(name)))
                .forEach(name -> console.warn(name + " varies in no run, so it is left out."));
        open.spec().panels().stream()
                .filter(panel -> open.spec().kind().isComposed())
                .flatMap(panel -> open.matching(panel.parameters()).stream())
                .distinct()
                .filter(name -> !open.has(name))
                .forEach(name -> console.warn("A panel names " + name + ", but no run has it."));
        Warning.texts(Stream.of(open.changedSamples(), open.unshownValues(names), table.warnings())
                        .flatMap(List::stream))
                .forEach(console::warn);
        SpecArguments.offerUndo(open, names, console.err());
    }

    private static FigureSpec withFlags(FigureSpec base, Arguments arguments) {
        FigureSpec spec = arguments.has(Flags.SPEC) ? base : base.with(FigureOptions.TABLE_OF_ALL, "true");
        spec = arguments.has(Flags.BEST_FIT) ? spec.with(FigureOptions.TABLE_BEST_FIT, "true") : spec;
        spec = arguments.has(Flags.MARK_NOISE) ? spec.with(FigureOptions.TABLE_NOISE, "true") : spec;
        if (!arguments.has(Flags.REFERENCE)) {
            return spec;
        }
        String text = arguments.single(Flags.REFERENCE).orElseThrow();
        int runs = spec.datasets().size();
        if (runs < 2) {
            throw arguments.usageError("--reference needs two or more runs");
        }
        int number = text.matches("[0-9]{1,6}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > runs) {
            throw arguments.usageError("--reference needs the number of a run, from 1 to " + runs + ", not " + text);
        }
        return spec.withReference(number - 1);
    }
}

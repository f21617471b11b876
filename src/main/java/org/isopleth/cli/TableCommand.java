package org.isopleth.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.core.WordFilter;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.report.table.TableWarnings;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableLook;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.spec.table.Tabulation;
import org.isopleth.work.ResultCache;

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
        var flags = new TableArguments(arguments, console::warn);
        Consumer<LimitTable> write = table -> arguments
                .single(Flags.TABLE_OUTPUT)
                .ifPresentOrElse(
                        file -> SpecArguments.write(file, format.write(table).getBytes(StandardCharsets.UTF_8)),
                        () -> console.out().print(format.write(table)));
        if (flags.namesGrid()) {
            try (var runs =
                    new GridRuns(WordFilter.of(arguments.single(Flags.FILTER).orElse("")))) {
                ofGrid(flags, runs, write, console);
            }
        } else {
            ofFigure(flags, write, console);
        }
    }

    private static void ofGrid(TableArguments flags, GridRuns runs, Consumer<LimitTable> write, Console console) {
        TableSpec spec = flags.grid(runs);
        ResultCache cache = ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 8);
        var work = new Tabulation(spec, flags.arguments().parameters(), RunOpener.opener(runs::read, cache), () -> {});
        List<String> names = work.chosenParameters();
        LimitTable table = work.table(names, flags.withParameterFlags(spec.look(), names));
        write.accept(table);
        console.err().println("The table has " + Numbers.count(table.runs().size(), "run") + ".");
        Warning.texts(TableWarnings.merged(table.warnings()).stream()).forEach(console::warn);
    }

    private static void ofFigure(TableArguments flags, Consumer<LimitTable> write, Console console) {
        Arguments arguments = flags.arguments();
        SpecArguments runs = new SpecArguments(arguments, console::warn);
        OpenedSpec open =
                runs.open(flags.withFlags(TableSpec.of(runs.spec())).asFigure().orElseThrow());
        List<String> names =
                arguments.has(Flags.PARAMS) ? open.matching(arguments.parameters()) : open.tableParameters();
        open.estimateLimits(names);
        LimitTable table =
                TableLook.tableOf(open, names, TableLook.styleOf(flags.withParameterFlags(open.spec(), names)));
        write.accept(table);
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
}

package org.isopleth.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.core.UnknownParameter;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.ParameterNames;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.EditLines;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.MatchLines;
import org.isopleth.spec.Option;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.spec.table.TableSpec;

/** Turns the arguments of {@code isopleth table} into a spec. */
record TableArguments(Arguments arguments, Consumer<String> warn) {
    private static final Map<org.apache.commons.cli.Option, Option<Boolean>> SWITCHES = Map.of(
            Flags.BEST_FIT, FigureOptions.TABLE_BEST_FIT,
            Flags.MARK_NOISE, FigureOptions.TABLE_NOISE,
            Flags.DERIVED_APART, FigureOptions.TABLE_DERIVED_APART,
            Flags.BOOKTABS, FigureOptions.TABLE_BOOKTABS,
            Flags.LONGTABLE, FigureOptions.TABLE_LONGTABLE);

    private static final Map<String, Option<Boolean>> STATISTICS = Map.of(
            "mean", FigureOptions.TABLE_MOMENTS,
            "diagnostics", FigureOptions.TABLE_DIAGNOSTICS,
            "lnz", FigureOptions.TABLE_EVIDENCE,
            "chi2", FigureOptions.TABLE_CHI_SQUARED,
            "convergence", FigureOptions.TABLE_CONVERGENCE);

    private static final Map<org.apache.commons.cli.Option, Option<?>> OF_PARAMETERS = Map.of(
            Flags.LEVEL, AxisOptions.TABLE_LEVEL,
            Flags.SCALE, AxisOptions.TABLE_SCALE,
            Flags.UNIT, AxisOptions.TABLE_UNIT,
            Flags.SECTION, AxisOptions.TABLE_SECTION);

    /** Returns whether the runs are a grid: those under some folders, or more than a figure takes. */
    boolean namesGrid() {
        if (arguments.has(Flags.GROUPS) && (!arguments.has(Flags.LAYOUT) || arguments.has(Flags.SPEC))) {
            throw arguments.usageError("--groups needs --layout, and runs that are named without --spec");
        }
        List<String> roots = arguments.operands();
        if (arguments.has(Flags.FILTER)
                && (arguments.has(Flags.SPEC) || roots.stream().noneMatch(this::meansAllItsRuns))) {
            throw arguments.usageError("--filter needs --layout and a folder or an archive, without --spec");
        }
        return !arguments.has(Flags.SPEC)
                && (roots.size() > FigureSpec.MAX_DATASETS
                        || (arguments.has(Flags.GROUPS) && !roots.isEmpty())
                        || roots.stream().anyMatch(this::meansAllItsRuns));
    }

    private boolean meansAllItsRuns(String root) {
        return arguments.has(Flags.LAYOUT)
                && !root.startsWith(Example.PREFIX)
                && Runs.isContainer(Arguments.path(root));
    }

    /** Finds the runs of a grid, and returns their table with the settings, edits and matches of the command line. */
    TableSpec grid(GridRuns runs) {
        arguments.operands().forEach(root -> runs.add(root, meansAllItsRuns(root)));
        RunsCommand.onSkipped(runs.skipped()).forEach(warn);
        List<DatasetSpec> datasets = runs.datasets(arguments.operands().size() == 1).stream()
                .map(dataset -> dataset.with(DatasetOptions.AS_STORED, arguments.has(Flags.AS_STORED) ? "true" : ""))
                .map(dataset -> arguments.has(Flags.GROUPS) ? PathTitles.underItsFolder(dataset) : dataset)
                .toList();
        datasets = EditLines.apply(datasets, arguments.all(Flags.EDIT), arguments::usageError);
        TableSpec table = TableSpec.of(MatchLines.apply(datasets, arguments.all(Flags.MATCH), arguments::usageError));
        return withFlags(table.withLook(table.look().withSettings(arguments.settings(warn))));
    }

    /** Applies the options of the table as a whole. */
    TableSpec withFlags(TableSpec base) {
        FigureSpec look =
                arguments.has(Flags.SPEC) ? base.look() : base.look().with(FigureOptions.TABLE_OF_ALL, "true");
        for (var flag : SWITCHES.entrySet()) {
            look = arguments.has(flag.getKey()) ? look.with(flag.getValue(), "true") : look;
        }
        for (String word : arguments.all(Flags.WITH).stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .toList()) {
            Option<Boolean> option = STATISTICS.get(word.strip().toLowerCase(Locale.ROOT));
            if (option == null) {
                throw arguments.usageError("--with needs mean, diagnostics, lnz, chi2 or convergence, not " + word);
            }
            look = look.with(option, "true");
        }
        look = withChoice(
                withChoice(look, Flags.LAYOUT, FigureOptions.TABLE_LAYOUT), Flags.LEVELS, FigureOptions.TABLE_LEVELS);
        return arguments.has(Flags.REFERENCE)
                ? base.withLook(look).withReference(reference(base.datasets().size()) - 1)
                : base.withLook(look);
    }

    private FigureSpec withChoice(FigureSpec look, org.apache.commons.cli.Option flag, Option<?> option) {
        String text = arguments.single(flag).orElse(look.options().text(option));
        if (arguments.has(flag) && !option.choices().contains(text)) {
            throw arguments.usageError("--" + flag.getLongOpt() + " needs " + option.expected() + ", not " + text);
        }
        return look.with(option, text);
    }

    private int reference(int runs) {
        String text = arguments.single(Flags.REFERENCE).orElseThrow();
        if (runs < 2) {
            throw arguments.usageError("--reference needs two or more runs");
        }
        int number = text.matches("[0-9]{1,6}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > runs) {
            throw arguments.usageError("--reference needs the number of a run, from 1 to " + runs + ", not " + text);
        }
        return number;
    }

    /** Applies the options of single parameters. They must be among the table's, so that a misspelt name is not ignored. */
    FigureSpec withParameterFlags(FigureSpec base, List<String> shown) {
        FigureSpec look = base;
        for (var flag : OF_PARAMETERS.entrySet()) {
            for (String assignment : arguments.all(flag.getKey())) {
                String[] sides = assignment.split("=", 2);
                String usage = "--" + flag.getKey().getLongOpt();
                if (sides.length < 2
                        || sides[0].isBlank()
                        || flag.getValue().reader().apply(sides[1].strip()).isEmpty()) {
                    throw arguments.usageError(
                            usage + " needs names, an = and " + flag.getValue().expected() + ", not " + assignment);
                }
                for (String name : NamePatterns.expand(ParameterNames.split(sides[0]), shown, Set.copyOf(shown))) {
                    if (!shown.contains(name)) {
                        throw UnknownParameter.in(usage + ": the table", name, shown);
                    }
                    look = look.withAxis(name, axis -> axis.with(flag.getValue(), sides[1]));
                }
            }
        }
        return look;
    }
}

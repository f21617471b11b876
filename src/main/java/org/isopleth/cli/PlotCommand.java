package org.isopleth.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.Option;

/** {@code isopleth plot}: a figure, or the points of its curves and contours. */
final class PlotCommand {
    private PlotCommand() {}

    static void run(Arguments arguments, Console console) {
        String name = arguments.single(Flags.OUTPUT).orElseThrow(() -> arguments.usageError("Name the figure with -o"));
        Optional<ImageFormat> format = ImageFormat.ofFile(name);
        if (format.isEmpty() && !name.toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw arguments.usageError(name + " does not end in .pdf, .svg, .png or .csv");
        }
        Path folder = Arguments.path(name).toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadInputException(name + " cannot be written: there is no folder " + folder);
        }
        SpecArguments runs = new SpecArguments(arguments, console::warn);
        OpenedSpec open = runs.open(withFlags(runs.spec(), arguments));
        open.requireDrawable();
        open.estimateForFigure();
        Figure figure = Figure.of(open);
        List<Figure.Panel> panels = panels(figure);
        // One thread writes the file, so the others test the runs meanwhile.
        SpecArguments.write(
                name,
                ParallelTasks.alongside(
                        open::runWarnings,
                        () -> format.map(image -> figure.export(panels, image, open.portable(root -> root)))
                                .orElseGet(() -> figure.csv().getBytes(StandardCharsets.UTF_8))));
        panels.forEach(
                panel -> panel.pointLevels().forEach(pointLevel -> console.out().println(pointLevel.text())));
        BrushedSamples.in(open).forEach(brushed -> console.out().println(brushed.inWords()));
        runs.describe(open, console.err());
        warnings(figure, panels).forEach(console::warn);
        SpecArguments.offerUndo(open, open.parameters(), console.err());
    }

    static List<Figure.Panel> panels(Figure figure) {
        return ParallelTasks.map(figure.panelCount(), figure::panel);
    }

    static Stream<String> warnings(Figure figure, List<Figure.Panel> panels) {
        return Warning.texts(figure.warningsWith(panels)).distinct();
    }

    private static FigureSpec withFlags(FigureSpec base, Arguments arguments) {
        FigureSpec spec = arguments.has(Flags.PLOTTED_PARAMS) ? base.withParameters(base.rows()) : base;
        spec = arguments.has(Flags.STYLE)
                ? spec.with(FigureOptions.STYLE, arguments.single(Flags.STYLE).orElseThrow())
                : spec;
        // A preset is applied first, so that a width given with it overrides the preset's.
        Comparator<String> presetFirst = Comparator.comparing(
                assignment -> !assignment.strip().toLowerCase(Locale.ROOT).startsWith(FigureOptions.PRESET.key()));
        for (String assignment :
                arguments.all(Flags.LOOK).stream().sorted(presetFirst).toList()) {
            String[] parts = assignment.split("=", 2);
            Option<?> option = FigureOptions.ALL.stream()
                    .filter(each -> parts.length == 2 && each.key().equalsIgnoreCase(parts[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> arguments.usageError("--look needs name=value, not " + assignment
                            + ". Run `isopleth help looks` for the names."));
            spec = spec.choosing(option, parts[1]);
        }
        // The parameters come last, since the kind decides how many there may be.
        return arguments.has(Flags.PLOTTED_PARAMS) ? spec.withParameters(arguments.parameters()) : spec;
    }
}

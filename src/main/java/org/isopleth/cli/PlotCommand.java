package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
import org.isopleth.figure.DatasetSpec;
import org.isopleth.figure.FigureSpec;
import org.isopleth.figure.ImageFormat;
import org.isopleth.figure.SpecJson;
import org.isopleth.figure.TrianglePlot;
import org.isopleth.formats.TextFiles;
import org.isopleth.lab.Example;
import org.isopleth.samples.BadInputException;

/** {@code isopleth plot}: a figure from runs, from a spec, or from a spec with other runs. */
final class PlotCommand {
    private PlotCommand() {}

    static void run(Arguments arguments, PrintStream progress, Consumer<String> warn) {
        String name = arguments.single(Flags.OUTPUT).orElseThrow(() -> arguments.misuse("Name the figure with -o"));
        ImageFormat format = ImageFormat.ofFile(name)
                .orElseThrow(() -> arguments.misuse(name + " does not end in .pdf, .svg or .png"));
        Path output = Arguments.path(name);
        Path folder = output.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadInputException(name + " cannot be written: there is no folder " + folder);
        }
        FigureSpec spec = withFlags(baseSpec(arguments), arguments, warn);
        List<Analysis> analyses = open(spec, rootsOf(spec, arguments));
        warnOfOtherRuns(spec, analyses, arguments, warn);
        Roots.warnOfStrayNames(spec.commonSettings(), analyses, warn);
        List<String> names = spec.parametersFor(analyses);
        for (String parameter : names) {
            if (analyses.stream().noneMatch(analysis -> analysis.varies(parameter))) {
                analyses.get(0).parameter(parameter); // Says whether it is fixed or unknown.
            }
        }
        analyses.forEach(
                analysis -> names.parallelStream().filter(analysis::varies).forEach(analysis::summary));
        TrianglePlot plot = new TrianglePlot(spec, analyses);
        List<TrianglePlot.Panel> panels =
                plot.places().parallelStream().map(plot::panel).toList();
        try {
            Files.write(output, format.render(plot.assemble(panels)));
        } catch (IOException fault) {
            throw new BadInputException(name + " cannot be written: " + fault.getMessage(), fault);
        }
        for (Analysis analysis : analyses) {
            Overview overview = Overview.of(analysis);
            progress.println(overview.inWords());
            overview.warnings()
                    .forEach(analyses.size() == 1 ? warn : text -> warn.accept(overview.name() + ": " + text));
        }
        plot.warnings().forEach(warn);
        panels.forEach(panel -> panel.warnings().forEach(warn));
    }

    private static FigureSpec baseSpec(Arguments arguments) {
        Optional<Path> file = arguments.single(Flags.SPEC).map(Arguments::path);
        if (file.isEmpty() && arguments.operands().isEmpty()) {
            throw arguments.misuse("Name a run, or give --spec");
        }
        return file.map(path -> SpecJson.read(String.join("\n", TextFiles.lines(path)), path.toString()))
                .orElseGet(() -> FigureSpec.of(arguments.operands()));
    }

    /** Those on the command line, or else the spec's. */
    private static List<String> rootsOf(FigureSpec spec, Arguments arguments) {
        List<String> sources = spec.datasets().stream().map(DatasetSpec::source).toList();
        if (arguments.operands().isEmpty()) {
            Path file = Arguments.path(arguments.single(Flags.SPEC).orElseThrow());
            return sources.stream().map(source -> beside(file, source)).toList();
        }
        if (arguments.operands().size() != sources.size()) {
            throw arguments.misuse("Name no runs, or one for each of the spec's: " + String.join(", ", sources));
        }
        return arguments.operands();
    }

    /** Runs named in the wrong order would take each other's legends and burn-ins. */
    private static void warnOfOtherRuns(
            FigureSpec spec, List<Analysis> analyses, Arguments arguments, Consumer<String> warn) {
        for (int index = 0;
                arguments.has(Flags.SPEC) && index < arguments.operands().size();
                index++) {
            String source = spec.datasets().get(index).source();
            String name = analyses.get(index).run().name();
            if (!source.matches("(.*/)?" + Pattern.quote(name) + "(\\.\\w+)*/?|library:.*|")) {
                warn.accept(name + " takes the legend and settings that the spec has for " + source + ".");
            }
        }
    }

    private static String beside(Path specFile, String source) {
        if (source.isEmpty() || source.startsWith("library:")) {
            throw new BadInputException(specFile + " does not say where the files of its runs are. Name them, in its"
                    + " order: isopleth plot ROOT... --spec " + specFile);
        }
        return source.startsWith(Example.PREFIX)
                ? source
                : specFile.resolveSibling(Arguments.path(source)).toString();
    }

    private static FigureSpec withFlags(FigureSpec base, Arguments arguments, Consumer<String> warn) {
        FigureSpec spec = base;
        for (Map.Entry<String, String> setting :
                arguments.settings(warn).given().entrySet()) {
            spec = spec.withSetting(setting.getKey(), setting.getValue());
        }
        spec = arguments.has(Flags.PARAMS) ? spec.withParameters(arguments.parameters()) : spec;
        return arguments
                .single(Flags.STYLE)
                .map(FigureSpec.Style::named)
                .map(spec::withStyle)
                .orElse(spec);
    }

    private static List<Analysis> open(FigureSpec spec, List<String> roots) {
        List<Analysis> analyses = new ArrayList<>();
        for (int index = 0; index < spec.datasets().size(); index++) {
            analyses.add(Analysis.of(Roots.read(roots.get(index)), spec.settingsOf(index)));
        }
        return analyses;
    }
}

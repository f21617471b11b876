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
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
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
        List<Analysis> analyses = open(spec);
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
            progress.println(overview.name() + ": " + overview.inWords());
            overview.warnings()
                    .forEach(analyses.size() == 1 ? warn : text -> warn.accept(overview.name() + ": " + text));
        }
        plot.warnings().forEach(warn);
        panels.forEach(panel -> panel.warnings().forEach(warn));
    }

    private static FigureSpec baseSpec(Arguments arguments) {
        List<String> roots = arguments.operands();
        Optional<Path> file = arguments.single(Flags.SPEC).map(Arguments::path);
        if (file.isEmpty()) {
            if (roots.isEmpty()) {
                throw arguments.misuse("Name a run, or give --spec");
            }
            return FigureSpec.of(roots);
        }
        FigureSpec spec = SpecJson.read(
                String.join("\n", TextFiles.lines(file.get())), file.get().toString());
        if (!roots.isEmpty() && roots.size() != spec.datasets().size()) {
            throw arguments.misuse(
                    file.get() + " has " + spec.datasets().size() + " datasets: name as many runs, or none");
        }
        for (int index = 0; index < spec.datasets().size(); index++) {
            String source = roots.isEmpty()
                    ? beside(file.get(), spec.datasets().get(index).source())
                    : roots.get(index);
            spec = spec.withDataset(index, dataset -> dataset.withSource(source));
        }
        return spec;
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
        // A comma between brackets is part of a name, as in theta[1,2].
        spec = arguments
                .single(Flags.PARAMS)
                .map(list -> List.of(list.strip().split("\\s*,\\s*(?![^\\[]*])")))
                .map(spec::withParameters)
                .orElse(spec);
        return arguments
                .single(Flags.STYLE)
                .map(FigureSpec.Style::named)
                .map(spec::withStyle)
                .orElse(spec);
    }

    private static List<Analysis> open(FigureSpec spec) {
        List<Analysis> analyses = new ArrayList<>();
        for (int index = 0; index < spec.datasets().size(); index++) {
            analyses.add(Analysis.of(Roots.read(spec.datasets().get(index).source()), spec.settingsOf(index)));
        }
        return analyses;
    }
}

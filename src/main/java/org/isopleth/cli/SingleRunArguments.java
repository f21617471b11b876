package org.isopleth.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecFile;

/**
 * Opens the run of a command that takes one. With {@code --spec}, the run has the settings and edits that the spec
 * gives it.
 */
final class SingleRunArguments {
    private SingleRunArguments() {}

    /** Opens the run. The first operand, if there is one, names its files. */
    static Analysis open(Arguments arguments, Consumer<String> warn) {
        return open(arguments, arguments.operands().stream().findFirst(), warn);
    }

    static Analysis open(Arguments arguments, Optional<String> root, Consumer<String> warn) {
        Optional<Path> file = arguments.single(Flags.SPEC).map(Arguments::path);
        if (file.isEmpty() && arguments.has(Flags.RUN)) {
            throw arguments.usageError("--run chooses among the runs of a --spec");
        }
        FigureSpec named = file.map(path -> fromSpec(path, root, arguments))
                .orElseGet(() -> FigureSpec.of(List.of(root.orElseThrow(() -> arguments.usageError("Name a run")))));
        FigureSpec spec = arguments.withEdits(named.withSettings(arguments.settings(warn)));
        Analysis analysis = OpenedSpec.openRun(
                spec,
                0,
                RunOpener.opener((source, settings) -> new SpecArguments(arguments, warn)
                        .read(source, settings, spec.datasets().get(0))));
        new OpenedSpec(spec, List.of(analysis), List.of(Map.of()))
                .changedSamples()
                .forEach(each -> warn.accept(each.text()));
        UnusedBoundSettings.in(spec.settingsOf(0), List.of(analysis)).forEach(warn);
        return analysis;
    }

    private static FigureSpec fromSpec(Path file, Optional<String> root, Arguments arguments) {
        FigureSpec spec = SpecFile.read(file);
        int count = spec.datasets().size();
        String text = arguments.single(Flags.RUN).orElse(count == 1 ? "1" : "");
        int number = text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > count || !spec.datasets().get(number - 1).isSampled()) {
            throw arguments.usageError("Say with --run which of the runs of " + file + " is meant, from 1 to " + count);
        }
        DatasetSpec run = spec.datasets().get(number - 1);
        DatasetSpec located = SpecArguments.withRoot(
                run, root.orElseGet(() -> SpecArguments.rootBeside(file, run, spec.datasets())), file);
        return FigureSpec.of(List.of(""))
                .withSettings(spec.commonSettings())
                .withDatasets(List.of(located.with(DatasetOptions.ROLE, "")));
    }
}

package org.isopleth.cli;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.batch.BatchSettings;
import org.isopleth.batch.ExcludedChains;
import org.isopleth.batch.GivenNames;
import org.isopleth.batch.IniBounds;
import org.isopleth.batch.IniKeys;
import org.isopleth.batch.PlotRequests;
import org.isopleth.batch.StatisticsFiles;
import org.isopleth.batch.ThinnedFile;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.figure.Figure;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.IniFile;
import org.isopleth.formats.Runs;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.lab.Example;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/** {@code isopleth batch}: does what the {@code getdist} command does. It writes all its files or none. */
final class BatchCommand {
    /** These keys would change every number, and need code that only GetDist's user has. */
    private static final List<String> REFUSED = List.of("adjust_priors", "map_params");

    private final Arguments arguments;
    private final Consumer<String> warn;
    private final Optional<Path> ini;
    private final IniKeys keys;

    private BatchCommand(Arguments arguments, Consumer<String> warn) {
        this.arguments = arguments;
        Set<String> given = new HashSet<>();
        this.warn = warning -> {
            if (given.add(warning)) {
                warn.accept(warning);
            }
        };
        List<String> operands = arguments.operands();
        ini = operands.stream()
                .limit(1)
                .filter(word -> word.matches("(?i).*(?<!\\.properties)\\.ini"))
                .map(Arguments::path)
                .findFirst();
        if (operands.isEmpty() || operands.size() > (ini.isPresent() ? 2 : 1)) {
            throw arguments.usageError("Name a run, an .ini file, or an .ini file and then a run");
        }
        keys = new IniKeys(
                ini.map(file -> IniFile.read(file, System.getenv(), this.warn)).orElse(List.of()));
    }

    static void run(Arguments arguments, Console console) {
        new BatchCommand(arguments, console::warn).run(console.out());
    }

    private void run(PrintStream out) {
        for (String key : REFUSED) {
            if (keys.flag(key)) {
                throw keys.take(key)
                        .orElseThrow()
                        .error(key + " is not supported, and the limits would be wrong without it.");
            }
        }
        String root = root();
        BiFunction<String, Settings, Analysis> opener = opener(root);
        Settings inFile = settingsInFile();
        Analysis unbounded = opener.apply(root, withFlags(inFile));
        List<Parameter> varying = unbounded.samples().parameters().stream()
                .filter(parameter -> unbounded.varies(parameter.name()))
                .toList();
        Settings settings = withFlags(inFile.withAll(IniBounds.of(keys, inFile, varying, warn)));
        Analysis whole = opener.apply(root, settings);
        List<Edit> edits = Stream.concat(
                        ExcludedChains.of(keys, whole.run(), warn).stream(),
                        arguments.all(Flags.EDIT).stream().map(EditText::parse))
                .toList();
        Analysis analysis = whole.withEdits(edits, opener);
        Optional<String> outDir = keys.text("out_dir");
        Path folder =
                Arguments.path(arguments.single(Flags.OUT).or(() -> outDir).orElse("."));
        String name = keys.text("out_root").map(TextOutput::safeName).orElse(TextOutput.safeName(analysis.name()));
        var files = new OutputFiles(folder);
        StatisticsFiles.of(keys, analysis, warn)
                .forEach((extension, text) -> files.add(TextOutput.of(fileName(folder, name, extension), text)));
        ThinnedFile.of(keys, analysis, name, warn).ifPresent(files::add);
        if (ini.isPresent() && !keys.flag("no_plots")) {
            addPlots(files, name, root, analysis, unbounded.settings());
        }
        files.write();
        out.println(analysis.overview().inWords());
        files.names().forEach(file -> out.println(folder.resolve(file)));
        UnusedBoundSettings.in(settings, List.of(analysis)).forEach(warn);
        ini.ifPresent(file -> IniSettings.warnOfOtherKeys(keys.unused(), file, warn));
    }

    /** Returns the opener of runs. It gives the main run the names of {@code parameter_names}, if there are any. */
    private BiFunction<String, Settings, Analysis> opener(String root) {
        Optional<Path> names = keys.text("parameter_names").map(this::located).map(Arguments::path);
        return RunOpener.opener((source, settings) -> {
            if (names.isEmpty() || !source.equals(root)) {
                return RunOpener.read(source, settings);
            }
            return GivenNames.apply(
                    RunOpener.read(source, asChain(root, settings)), names.get(), Arguments.path(root + ".ranges"));
        });
    }

    /** A file of names shows that bare numbers are a chain, so their columns need no guess. */
    private static Settings asChain(String root, Settings settings) {
        boolean isBare = !RunSource.BUILT_IN.matches(root)
                && Runs.find(Arguments.path(root)).stream().anyMatch(FoundRun::isBareNumbers);
        return isBare && settings.corrections().formatId().isEmpty()
                ? settings.with(ReadingCorrections.FORMAT, "getdist")
                : settings;
    }

    private Settings settingsInFile() {
        Settings settings = IniSettings.among(BatchSettings.of(keys, warn), Settings.DEFAULTS);
        if (!settings.has(Setting.CONTOURS)) {
            settings = settings.with(
                    Setting.CONTOURS.key(),
                    keys.series("num_contours", "contour").stream()
                            .map(IniFile.Entry::value)
                            .collect(Collectors.joining(" ")));
        }
        return settings;
    }

    private Settings withFlags(Settings settings) {
        Settings given = arguments.settings(settings, warn);
        return arguments
                .single(Flags.IGNORE_ROWS)
                .map(amount -> given.with(Setting.IGNORE_ROWS.key(), amount))
                .orElse(given);
    }

    private String root() {
        Optional<String> inFile = keys.text("file_root");
        List<String> operands = arguments.operands();
        return ini.isEmpty() || operands.size() > 1
                ? operands.get(operands.size() - 1)
                : inFile.map(this::located)
                        .orElseThrow(() -> arguments.usageError(
                                ini.orElseThrow() + " has no file_root. Add one, or name the run after the file"));
    }

    /** Resolves a root from the working folder, as GetDist does, or else from the folder of the .ini file. */
    private String located(String root) {
        return root.startsWith(Example.PREFIX) || RunOpener.exists(root)
                ? root
                : ini.orElseThrow().resolveSibling(root).toString();
    }

    /** Returns the name of an output file. It must not replace ROOT.covmat, from which Cobaya resumes. */
    private String fileName(Path folder, String name, String extension) {
        if (extension.equals("covmat")
                && Files.exists(folder.resolve(name + ".covmat"))
                && Files.exists(folder.resolve(name + ".updated.yaml"))) {
            warn.accept(name + ".covmat is the sampler's own, so the covariance is in " + name + ".posterior.covmat.");
            return name + ".posterior.covmat";
        }
        return name + "." + extension;
    }

    /** Returns the format of the plots. Both of GetDist's keys are read, since one may name the type of a script and not of an image. */
    private ImageFormat plotFormat() {
        List<String> asked = Stream.of("plot_output", "plot_ext")
                .flatMap(key -> keys.text(key).stream())
                .toList();
        Optional<ImageFormat> known = asked.stream()
                .flatMap(extension -> ImageFormat.ofFile("plot." + extension).stream())
                .findFirst();
        if (known.isEmpty() && !asked.isEmpty()) {
            warn.accept("The plots are PDF, and not " + asked.get(0) + ". The other choices are svg and png.");
        }
        return known.orElse(ImageFormat.PDF);
    }

    /** The settings for all runs lack the bounds that were worked out for the first. */
    private void addPlots(OutputFiles files, String name, String root, Analysis analysis, Settings forAll) {
        ImageFormat format = plotFormat();
        List<String> roots = new ArrayList<>(List.of(root));
        List<Posterior> runs = new ArrayList<>(List.of(analysis));
        for (IniFile.Entry other : keys.series("compare_num", "compare", warn)) {
            // GetDist gives only the names of the other runs, which lie beside the first.
            String otherRoot = other.value().contains("/")
                    ? located(other.value())
                    : Arguments.path(root).resolveSibling(other.value()).toString();
            try {
                Analysis compared = Analysis.of(RunOpener.read(otherRoot, forAll), forAll);
                compared.overview().warnings().forEach(text -> warn.accept(compared.name() + ": " + text));
                roots.add(otherRoot);
                runs.add(compared);
            } catch (BadInputException fault) {
                warn.accept(other.warning(other.key() + " is left out of the plots. " + fault.getMessage()));
            }
        }
        FigureSpec base = FigureSpec.of(roots)
                .withSettings(forAll)
                .withDataset(
                        0,
                        run -> run.withSettings(boundsOf(analysis))
                                .withEdits(analysis.edited().outcomes().stream()
                                        .map(EditedRun.Outcome::edit)
                                        .toList()));
        PlotRequests.of(keys, analysis, base, warn).forEach((suffix, spec) -> {
            String file = name + suffix + "." + format.extension();
            try {
                byte[] image = draw(OpenedSpec.of(spec, runs, List.of()), format);
                files.add(file, stream -> stream.write(image));
            } catch (BadInputException fault) {
                warn.accept("No " + file + " is written. " + fault.getMessage());
            }
        });
    }

    private static Map<String, String> boundsOf(Analysis analysis) {
        Map<String, String> bounds = new HashMap<>(analysis.settings().given());
        bounds.keySet().removeIf(key -> !key.startsWith("limits["));
        return bounds;
    }

    private byte[] draw(OpenedSpec open, ImageFormat format) {
        open.estimateForFigure();
        Figure figure = Figure.of(open);
        List<Figure.Panel> panels = PlotCommand.panels(figure);
        PlotCommand.warnings(figure, panels).forEach(warn);
        return figure.export(panels, format, open.portable(source -> source));
    }
}

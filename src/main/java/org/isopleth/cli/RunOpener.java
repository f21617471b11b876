package org.isopleth.cli;

import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.samples.Run;
import org.isopleth.work.ResultCache;

/** Opens the runs that a command line names. */
final class RunOpener {
    private RunOpener() {}

    static Run read(String root, Settings settings) {
        return root.startsWith(Example.PREFIX)
                ? BuiltInRuns.generate(root)
                : Runs.read(Arguments.path(root), settings.corrections());
    }

    /** Returns whether a file or folder has exactly this name, or the root has chain files ending in .txt. */
    static boolean exists(String root) {
        Path path = Arguments.path(root).toAbsolutePath();
        String start = Pattern.quote(String.valueOf(path.getFileName()));
        String[] here = path.resolveSibling(".")
                .toFile()
                .list((folder, name) -> name.matches(start + "(|[._]\\d+\\.txt.*|\\.txt.*)"));
        return here != null && here.length > 0;
    }

    /** Opens runs with no edits, and reads the files of each only once. */
    static BiFunction<String, Settings, Analysis> opener(BiFunction<String, Settings, Run> reader) {
        return opener(reader, ResultCache.unbounded());
    }

    static BiFunction<String, Settings, Analysis> opener(BiFunction<String, Settings, Run> reader, ResultCache cache) {
        return (root, settings) -> Analysis.open(
                root + "?" + settings.corrections().given(), () -> reader.apply(root, settings), settings, cache);
    }
}

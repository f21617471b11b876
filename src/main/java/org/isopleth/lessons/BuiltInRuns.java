package org.isopleth.lessons;

import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.lab.Example;
import org.isopleth.samples.Run;
import org.isopleth.work.ResultCache;

/**
 * Generates the runs whose sources start with {@code example:}, which are the examples and the samples of the lessons.
 */
public final class BuiltInRuns {
    private BuiltInRuns() {}

    public static Run generate(String source) {
        return source.startsWith(LessonRunSource.PREFIX)
                ? LessonRunSource.generate(source)
                : Example.ofSource(source).generate();
    }

    public static Analysis open(String source, Settings settings, ResultCache cache) {
        return Analysis.open(source, () -> generate(source), settings, cache);
    }
}

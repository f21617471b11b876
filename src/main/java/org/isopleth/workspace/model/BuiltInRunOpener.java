package org.isopleth.workspace.model;

import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.RunSource;
import org.isopleth.work.ResultCache;

/**
 * Opens the runs of {@link RunSource#BUILT_IN}. The server supplies one, so the workspace need not know the lessons.
 */
@FunctionalInterface
public interface BuiltInRunOpener {
    Analysis open(String source, Settings settings, ResultCache cache);
}

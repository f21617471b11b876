package org.isopleth.analysis;

import java.util.List;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.settings.Settings;

/**
 * Finds {@code limits[x]} and {@code marker[x]} settings that name no varying parameter. A misspelt name would
 * otherwise be ignored silently.
 */
public final class UnusedBoundSettings {
    private UnusedBoundSettings() {}

    /** Returns a warning for each such name. */
    public static List<String> in(Settings settings, List<? extends Posterior> posteriors) {
        return settings.parametersNamed().stream()
                .filter(name -> posteriors.stream()
                        .noneMatch(run -> run.varies(name)
                                || run.sampled()
                                        .filter(edited -> wasRenamedFrom(edited.context(), name))
                                        .isPresent()))
                .map(name -> "A limits or marker setting names " + name + ", but no such parameter varies.")
                .toList();
    }

    private static boolean wasRenamedFrom(AnalysisContext context, String name) {
        return context.view().parameters().stream()
                .map(parameter -> context.view().varying(parameter.name()).ownName())
                .anyMatch(ownName -> ownName.equals(name)
                        || context.editPlan().formerNames(ownName).contains(name));
    }
}

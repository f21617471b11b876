package org.isopleth.api;

import java.util.List;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.EditLines;
import org.isopleth.spec.FigureSpec;
import org.jspecify.annotations.Nullable;

/** Makes the spec of the runs that a request names, with the settings and edits in its query. */
final class QueriedRuns {
    static final String TAG = "Reports";
    static final String TAG_HELP = "The id is a dataset's, or an example such as example:cosmology";
    static final String SET_HELP = "A setting, as NAME=VALUE; repeatable";
    static final String EDIT_HELP = "An edit, as --edit takes it; repeatable, and applied in order";

    private QueriedRuns() {}

    /** A stored dataset starts from its stored corrections, as it does in the browser, but only the query gives it a burn-in. */
    static FigureSpec specOf(
            ApiRequest request, List<String> ids, String @Nullable [] sets, String @Nullable [] edits) {
        List<DatasetSpec> datasets = ids.stream()
                .map(id -> RunSource.BUILT_IN.matches(id)
                        ? DatasetSpec.of(id)
                        : request.dataset(id).spec().withSetting(Setting.IGNORE_ROWS.key(), ""))
                .toList();
        FigureSpec runs = FigureSpec.of(
                        datasets.stream().map(DatasetSpec::source).toList())
                .withDatasets(datasets);
        FigureSpec edited = EditLines.apply(runs, edits == null ? List.of() : List.of(edits), BadInputException::new);
        return edited.withSettings(settingsOf(sets));
    }

    /** Returns a warning for each run that has a stored burn-in, unless the query has set one. */
    static List<String> unusedBurnIns(ApiRequest request, FigureSpec spec) {
        return spec.datasets().stream()
                .filter(dataset -> !spec.commonSettings().has(Setting.IGNORE_ROWS))
                .flatMap(dataset -> request.workspace().datasets().find(dataset.source()).stream())
                .filter(stored -> !stored.burnIn().isEmpty())
                .map(stored -> stored.name()
                        + " has a stored burn-in, which this route does not apply. For that, add set=ignore_rows="
                        + stored.burnIn().replace("%", "%25") + ".")
                .toList();
    }

    static Settings settingsOf(String @Nullable [] sets) {
        Settings settings = Settings.DEFAULTS;
        for (String assignment : sets == null ? new String[0] : sets) {
            int equals = assignment.lastIndexOf('=');
            if (equals < 0) {
                throw new BadInputException("set needs NAME=VALUE, not " + assignment);
            }
            settings = settings.with(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        return settings;
    }
}

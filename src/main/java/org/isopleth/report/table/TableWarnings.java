package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.NameLists;

/** Shortens the warnings of a table with many runs. */
public final class TableWarnings {
    private TableWarnings() {}

    /** Returns one warning for all the runs that have the same, in the order in which they first come. */
    public static List<Warning> merged(List<Warning> warnings) {
        Map<Warning, List<String>> runsByWarning = new LinkedHashMap<>();
        warnings.forEach(warning -> runsByWarning
                .computeIfAbsent(warning.in("", 0), unused -> new ArrayList<>())
                .add(warning.run()));
        return runsByWarning.entrySet().stream()
                .map(each -> each.getKey()
                        .in(NameLists.brief(each.getValue().stream().distinct().toList()), 0))
                .toList();
    }
}

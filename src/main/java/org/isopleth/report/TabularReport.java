package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;

/** A report whose results can go into a paper as tables. Its type lists {@link #FORMAT} and {@link #WHY}. */
public interface TabularReport extends Report {
    ReportType.Field FORMAT = new ReportType.Field(
            "format", "FORMAT", "Write only the tables, as latex (a tabular), document, markdown or csv", false);

    ReportType.Switch WHY =
            new ReportType.Switch("why", "Also say how each result was found, what it assumes and when it fails");

    List<ResultTable> tables();

    /** Returns the tables with the warnings under the last one, so that they stay with a file that is written. */
    default List<ResultTable> tablesWithWarnings() {
        List<ResultTable> all = new ArrayList<>(tables());
        if (!all.isEmpty()) {
            all.add(all.remove(all.size() - 1).withMoreNotes(warnings()));
        }
        return all;
    }

    List<Explanation> explanations();
}

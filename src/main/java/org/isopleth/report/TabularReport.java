package org.isopleth.report;

import java.util.List;

/** A report whose results can go into a paper as tables. Its type lists {@link #FORMAT} and {@link #WHY}. */
public interface TabularReport extends Report {
    ReportType.Field FORMAT = new ReportType.Field(
            "format", "FORMAT", "Write only the tables, as latex (a tabular), document, markdown or csv", false);

    ReportType.Switch WHY =
            new ReportType.Switch("why", "Also say how each figure was found, what it assumes and what would break it");

    List<ResultTable> tables();

    List<Explanation> explanations();
}

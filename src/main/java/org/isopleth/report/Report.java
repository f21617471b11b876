package org.isopleth.report;

import java.util.List;

/** The result of a report. Its {@link ReportType} writes it as JSON. */
public interface Report {
    /** Returns the report as the command line prints it for a person. */
    String text();

    List<String> warnings();
}

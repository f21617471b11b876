package org.isopleth.report;

import java.util.List;

/** The result of a report. Its {@link ReportType} writes it as JSON. */
public interface Report {
    /** Returns the report as the command line prints it for a person. */
    String text();

    /** Returns all its warnings. A report on one run starts with those of the run's overview. */
    List<String> warnings();
}

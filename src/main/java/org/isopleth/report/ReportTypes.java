package org.isopleth.report;

import java.util.List;

/** The list of all reports. */
public final class ReportTypes {
    /** In the order of {@code isopleth help}. */
    public static final List<ReportType<?>> ALL = List.of(
            ReadingReport.TYPE,
            StatsReport.TYPE,
            DensityReport.TYPE,
            ConvergenceReport.TYPE,
            ComparisonReport.TYPE,
            CorrelationReport.TYPE,
            ComponentReport.TYPE,
            LikelihoodReport.TYPE,
            BandReport.TYPE);

    private ReportTypes() {}
}

package org.isopleth.report.catalog;

import java.util.List;
import org.isopleth.report.BandReport;
import org.isopleth.report.ComponentReport;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.CorrelationReport;
import org.isopleth.report.DensityReport;
import org.isopleth.report.LikelihoodReport;
import org.isopleth.report.ReadingReport;
import org.isopleth.report.ReportType;
import org.isopleth.report.StatsReport;
import org.isopleth.report.inference.AgreementReport;
import org.isopleth.report.inference.EvidenceReport;
import org.isopleth.report.inference.LooReport;
import org.isopleth.report.inference.TensionMatrix;

/** The list of all reports. */
public final class ReportTypes {
    /** In the order of {@code isopleth help}. */
    public static final List<ReportType<?>> ALL = List.of(
            ReadingReport.TYPE,
            StatsReport.TYPE,
            DensityReport.TYPE,
            ConvergenceReport.TYPE,
            EvidenceReport.TYPE,
            AgreementReport.TYPE,
            TensionMatrix.TYPE,
            LooReport.TYPE,
            CorrelationReport.TYPE,
            ComponentReport.TYPE,
            LikelihoodReport.TYPE,
            BandReport.TYPE);

    private ReportTypes() {}
}

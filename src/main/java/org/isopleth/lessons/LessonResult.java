package org.isopleth.lessons;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.isopleth.core.Numbers;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.report.LimitExplanation;

/**
 * All that a lesson shows for one set of values of its controls.
 *
 * @param verdict a sentence over the numbers, with maths between dollar signs; or empty
 * @param steps those of a decision, if the lesson is about one
 */
public record LessonResult(
        List<Panel> panels, List<Reading> readings, String verdict, List<LimitExplanation.Step> steps) {
    LessonResult(List<Panel> panels, List<Reading> readings, String verdict) {
        this(panels, readings, verdict, List.of());
    }

    /**
     * One plot with its title.
     *
     * @param walk the steps of a chain, to be animated over the plot; or none
     */
    public record Panel(String title, SimplePlot.Layers plot, List<Proposal> walk) {}

    /** A proposal, in points from the top left corner of the drawing. */
    public record Proposal(double x, double y, boolean accepted) {}

    /** One number with its name. Any of the texts may have maths between dollar signs. */
    public record Reading(String id, String label, String value, String note, Tone tone) {
        public enum Tone {
            PLAIN,
            GOOD,
            BAD
        }

        static Reading of(String id, String label, String value) {
            return new Reading(id, label, value, "", Tone.PLAIN);
        }

        /** Returns a number to two figures, which is all that one set of samples supports. */
        static Reading rough(String id, String label, double value) {
            return of(id, label, figures(value, 2));
        }

        static Reading count(String id, String label, double value) {
            return of(id, label, whole(value));
        }

        static String whole(double value) {
            return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", value) : "none";
        }

        static Reading percent(String id, String label, double fraction) {
            return of(id, label, decimals(100 * fraction, 1) + "%");
        }

        /** Returns the excess of an estimate over the truth, with its sign. */
        static Reading excess(String id, String label, double estimate, double truth) {
            String percent = decimals(100 * (estimate / truth - 1), 1);
            return of(id, label, (percent.startsWith("−") ? "" : "+") + percent + "%");
        }

        Reading noting(String words) {
            return new Reading(id, label, value, words, tone);
        }

        Reading judged(boolean good, String words) {
            return new Reading(id, label, value, words, good ? Tone.GOOD : Tone.BAD);
        }

        static String figures(double value, int figures) {
            if (!Double.isFinite(value)) {
                return "none";
            }
            if (Math.abs(value) < 1e-8) {
                return "0";
            }
            BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(figures));
            return decimals(rounded.doubleValue(), Math.max(0, figures - 1 - Numbers.exponentOf(rounded)));
        }

        static String decimals(double value, int places) {
            return Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                            .setScale(places, RoundingMode.HALF_UP)
                            .toPlainString()
                            .replace('-', '−')
                    : "none";
        }
    }
}

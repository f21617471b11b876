package org.isopleth.report;

import org.isopleth.analysis.Posterior;

/**
 * A dataset under the title that a legend or a table gives it.
 *
 * @param title text, with maths between dollar signs
 * @param place its index among the datasets of its figure
 * @param group the heading under which it stands; empty for none
 */
public record TitledPosterior(String title, Posterior posterior, int place, String group) {

    public TitledPosterior(String title, Posterior posterior) {
        this(title, posterior, 0);
    }

    public TitledPosterior(String title, Posterior posterior, int place) {
        this(title, posterior, place, "");
    }
}

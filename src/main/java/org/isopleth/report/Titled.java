package org.isopleth.report;

import org.isopleth.analysis.Posterior;

/**
 * A dataset under the title that a legend or a table gives it.
 *
 * @param title text, with maths between dollar signs
 */
public record Titled(String title, Posterior posterior) {}

package org.isopleth.service;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.isopleth.core.JobMemory;

/**
 * Counts the panels of one figure against its job's memory. The first few show what the others will take, so a figure
 * that cannot fit is refused in seconds and not after minutes of drawing.
 */
final class PanelMemory {
    /** A panel's shapes, and the copies of their text while a file or a page is written, as measured. */
    private static final int COPIES = 3;

    private static final int PANELS_FOR_AN_ESTIMATE = 11;

    private final int panelCount;
    private final List<Long> sizes = new ArrayList<>();

    PanelMemory(int panelCount) {
        this.panelCount = panelCount;
    }

    synchronized void add(long panelBytes) {
        sizes.add(COPIES * panelBytes);
        int remaining = panelCount - sizes.size();
        JobMemory memory = JobMemory.current();
        memory.hold(COPIES * panelBytes, remaining);
        if (sizes.size() % PANELS_FOR_AN_ESTIMATE == 0) {
            Collections.sort(sizes);
            // The median is not misled by the curves on the diagonal, or by one ragged panel.
            memory.require(remaining * sizes.get(sizes.size() / 2));
        }
    }
}

package org.isopleth.web.manual;

import java.util.List;

/**
 * One page of the manual, ready to show.
 *
 * @param address see {@link ManualFiles}
 * @param sections in their order. The first is the page's title, with the text before the next heading
 */
record ManualPage(String address, String html, List<Section> sections) {
    /**
     * A heading, with the plain text that follows it until the next heading.
     *
     * @param level 1 for the page's title
     * @param anchor the one that GitHub gives it
     * @param terms the first cells of its tables' rows, which name what each row explains
     */
    record Section(int level, String heading, String anchor, String text, List<String> terms) {}

    String title() {
        return sections.get(0).heading();
    }

    String addressOf(Section section) {
        return section.level() == 1 ? address : address + "#" + section.anchor();
    }
}

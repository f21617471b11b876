package org.isopleth.web.explorer.state;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.web.session.FigureAddress;

/**
 * One page of a table's parameters. Thousands at once would take seconds to estimate and longer to typeset.
 *
 * @param number from 1
 * @param titles of all the pages, as "a to z"
 */
public record TablePage(List<String> names, int number, List<String> titles) {
    private static final int MAX_ROWS_UNDIVIDED = 150;
    private static final int ROWS_IN_A_PAGE = 50;

    public static TablePage of(List<String> all, FigureAddress address) {
        int rows = all.size() > MAX_ROWS_UNDIVIDED ? ROWS_IN_A_PAGE : MAX_ROWS_UNDIVIDED;
        List<List<String>> pages = IntStream.iterate(0, first -> first < all.size(), first -> first + rows)
                .mapToObj(first -> all.subList(first, Math.min(all.size(), first + rows)))
                .toList();
        int number = numberIn(address, pages.size());
        return new TablePage(
                pages.isEmpty() ? all : pages.get(number - 1),
                number,
                pages.stream()
                        .map(page -> page.get(0) + (page.size() > 1 ? " to " + page.get(page.size() - 1) : ""))
                        .toList());
    }

    /** Returns the number of the page that the address asks for, or of the nearest that there is. */
    public static int numberIn(FigureAddress address, int pageCount) {
        String asked = address.first(FigureAddress.Field.PAGE);
        return within(asked.matches("\\d{1,6}") ? Integer.parseInt(asked) : 1, pageCount);
    }

    public static int within(int number, int pageCount) {
        return Math.max(1, Math.min(pageCount, number));
    }
}

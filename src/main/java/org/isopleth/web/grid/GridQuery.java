package org.isopleth.web.grid;

import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isopleth.spec.Option;

/**
 * What a user has chosen to see of the grid. The page's address holds it.
 *
 * @param parameters those whose limits are columns
 */
record GridQuery(Map<Field, String> choices, List<String> parameters) {
    static final GridQuery PLAIN = new GridQuery(Map.of(), List.of());
    static final int MAX_PARAMETERS = 12;

    private static final String PARAMETER = "limit";

    enum Field {
        FILTER,
        /** The id of a {@link GridScope}. */
        SCOPE,
        /** The words of the only verdict that is shown. */
        VERDICT,
        GROUP,
        /** The id of a column, after a minus sign if the order is reversed. */
        SORT
    }

    static GridQuery of(QueryParameters query) {
        GridQuery read = PLAIN.withParameters(query.getParameters(PARAMETER));
        for (Field field : Field.values()) {
            read = read.with(field, query.getSingleParameter(Option.idOf(field)).orElse(""));
        }
        return read;
    }

    String get(Field field) {
        return choices.getOrDefault(field, "");
    }

    GridQuery with(Field field, String value) {
        Map<Field, String> changed = new TreeMap<>(choices);
        changed.put(field, value);
        changed.values().removeIf(String::isEmpty);
        return new GridQuery(changed, parameters);
    }

    GridQuery withParameters(List<String> names) {
        return new GridQuery(
                choices, names.stream().distinct().limit(MAX_PARAMETERS).toList());
    }

    /** Sorts by a column, or reverses the order if it is sorted by that one already. Times start with the newest. */
    GridQuery sortedBy(String column) {
        boolean descends = column.equals(sortColumn()) ? !isDescending() : column.equals(GridOrder.CHANGED);
        return with(Field.SORT, descends ? "-" + column : column);
    }

    String sortColumn() {
        return get(Field.SORT).replaceFirst("^-", "");
    }

    boolean isDescending() {
        return get(Field.SORT).startsWith("-");
    }

    String href() {
        Map<String, List<String>> query = new TreeMap<>(Map.of(PARAMETER, parameters));
        choices.forEach((field, value) -> query.put(Option.idOf(field), List.of(value)));
        query.values().removeIf(List::isEmpty);
        return query.isEmpty() ? "" : "?" + new QueryParameters(query).getQueryString();
    }
}

package org.isopleth.web.ui;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;
import org.isopleth.summary.PublishedValue;
import org.isopleth.web.ui.PublishedColumns.Role;
import org.isopleth.web.ui.PublishedRow.Form;

/**
 * The value in a row of cells. It is made of whole cells only, so no number in a label's cell becomes part of it.
 *
 * @param first the column in which the value starts
 * @param last the column in which it ends
 */
record PublishedCells(String value, int first, int last) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern NUMERIC =
            Pattern.compile("[(^_ ]*(?:[-+<>≤≥ ]*\\.?\\d(?!\\d*(?!e\\d)\\p{L}).*|[±×].*)");
    private static final Pattern YEAR = Pattern.compile("\\(?(?:19|20)\\d\\d[a-z]?\\)?");
    private static final Pattern LEVEL = Pattern.compile("(?i)\\(?\\d\\d(?:\\.\\d+)? ?%(?: ?c\\.?l\\.?)?\\)?");
    private static final Pattern ARXIV = Pattern.compile("\\d\\d(?:0[1-9]|1[0-2])\\.\\d{4,5}(?:v\\d+)?");
    private static final Pattern REFERENCE = Pattern.compile(
            "(?i)\\\\cite|\\\\href|\\\\url|et[ ~]al|arxiv|\\bdoi\\b|https?:|^10\\.\\d{4,}/|[a-z]/\\d{7}|\\b(?:19|20)\\d\\d[a-z]?\\b|^\\[[\\d, ]+]$");
    private static final Pattern UNIT = Pattern.compile("[\\[( ]*(?:km\\b.*|[mkMGT]?eV|[kMG]pc|[MG]yr|%)[]) ]*");

    /** A whole number, a comma and digits may be one number, unless the first is a year or the second has a point. */
    private static final Pattern UNCLEAR_COMMA =
            Pattern.compile("(?<![\\p{L}\\d.])(?!(?:19|20)\\d\\d,)\\d++,(?:\\d++(?!\\.)|\\d{3}\\.)");

    static boolean isValue(String cell) {
        return PublishedValue.read(cell).isPresent();
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(PublishedValue.plain(cell)).matches();
    }

    /** Returns whether a cell starts as a value or a part of one does. */
    static boolean isNumeric(String cell) {
        return isNumber(cell)
                || isValue(cell)
                || NUMERIC.matcher(PublishedValue.plain(cell)).matches();
    }

    static boolean isReference(String cell) {
        return ARXIV.matcher(cell).matches() || REFERENCE.matcher(cell).find();
    }

    /** Finds the value, or throws with the cause. It is empty if the row has values of other parameters only. */
    static Optional<PublishedCells> in(PublishedRow row, PublishedColumns columns) {
        List<String> cells = row.cells();
        if (row.form() == Form.COMMAS
                && cells.size() != columns.names().size()
                && UNCLEAR_COMMA.matcher(row.typed()).find()) {
            throw PublishedText.refusal(row.typed());
        }
        int label = (int) cells.stream().takeWhile(String::isEmpty).count();
        List<Integer> filled = IntStream.range(label + 1, cells.size())
                .filter(column -> !cells.get(column).matches("[-–—]*") && columns.role(column) != Role.REFERENCE)
                .boxed()
                .toList();
        if (label < cells.size() && isValue(cells.get(label))) {
            throw new BadInputException("It has no label before its value.");
        }
        if (filled.stream()
                .anyMatch(column -> columns.role(column) == Role.UNIT
                        || UNIT.matcher(PublishedValue.plain(cells.get(column))).matches())) {
            throw new BadInputException("It has a unit. Remove that, and give the value in the unit of the axis.");
        }
        List<Integer> values =
                filled.stream().filter(column -> isValue(cells.get(column))).toList();
        if (columns.namesTheParameter() && !values.isEmpty()) {
            Predicate<Integer> isOwn = column -> columns.role(column) == Role.PARAMETER;
            if (filled.stream().noneMatch(isOwn)) {
                return Optional.empty();
            }
            values = values.stream().filter(isOwn).toList();
        }
        if (values.size() > 1) {
            throw new BadInputException("It has " + values.size() + " values. Keep one column, or give it the header "
                    + columns.parameter() + ".");
        }
        List<Integer> numeric = filled.stream()
                .filter(column -> isNumeric(cells.get(column))
                        && !LEVEL.matcher(PublishedValue.plain(cells.get(column)))
                                .matches())
                .toList();
        PublishedCells found = !values.isEmpty()
                ? whole(cells, values.get(0), numeric, columns)
                : numeric.stream().anyMatch(columns::isError)
                        ? underNames(cells, numeric, columns)
                        : joined(cells, numeric, columns);
        return Optional.of(found.withLevel(cells, filled, columns));
    }

    /** Any other number in the row may be a second error, unless it is a year, a count or a reference, or has a name. */
    private static PublishedCells whole(
            List<String> cells, int place, List<Integer> numeric, PublishedColumns columns) {
        for (int column : numeric) {
            String cell = cells.get(column);
            boolean isNamed = !columns.quantity(column).isEmpty() && !columns.isError(column) && !cell.contains("10^");
            boolean isOfOtherParameter = columns.namesTheParameter() && isValue(cell);
            if (column != place
                    && !isNamed
                    && !isOfOtherParameter
                    && !isReference(cell)
                    && !(column < place && cell.matches("\\d+"))) {
                throw new BadInputException("The cell " + Labels.shortened(cell, 20)
                        + " may be a second error or a factor. Combine it with the value, or remove it.");
            }
        }
        return new PublishedCells(cells.get(place), place, place);
    }

    /** The header names the errors. The centre is the column before them. */
    private static PublishedCells underNames(List<String> cells, List<Integer> numeric, PublishedColumns columns) {
        List<Integer> all = numeric.stream().filter(columns::isError).toList();
        int centre = columns.namesTheParameter()
                ? numeric.stream()
                        .filter(column -> columns.role(column) == Role.PARAMETER)
                        .findFirst()
                        .orElse(-1)
                : all.get(0) - 1;
        if (!numeric.contains(centre) || columns.isError(centre)) {
            throw new BadInputException("It has no centre before its error.");
        }
        List<Integer> errors = IntStream.iterate(centre + 1, columns::isError, column -> column + 1)
                .filter(all::contains)
                .boxed()
                .toList();
        if (!columns.namesTheParameter() && errors.size() < all.size()) {
            throw new BadInputException(
                    "It has several values. Keep one, or give its column the header " + columns.parameter() + ".");
        }
        if (errors.size() == 2
                && Set.of(Role.ERROR_ABOVE, Role.ERROR_BELOW)
                        .equals(errors.stream().map(columns::role).collect(Collectors.toSet()))) {
            requireNoEnds(cells, centre, errors, columns);
            String text = cells.get(centre)
                    + errors.stream()
                            .map(column -> columns.role(column) == Role.ERROR_ABOVE
                                    ? " +"
                                            + PublishedValue.plain(cells.get(column))
                                                    .replaceFirst("^\\+", "")
                                    : " -"
                                            + PublishedValue.plain(cells.get(column))
                                                    .replaceFirst("^-", ""))
                            .collect(Collectors.joining());
            return checked(text, centre, errors.get(1));
        }
        if (errors.size() > 1) {
            return signed(cells, centre, errors.get(errors.size() - 1));
        }
        if (errors.isEmpty() || columns.role(errors.get(0)) != Role.ERROR) {
            throw new BadInputException("An error is missing.");
        }
        return pair(cells.get(centre), cells.get(errors.get(0)), centre, errors.get(0));
    }

    /** Two numbers with no sign that lie below and above the centre may be the ends of its interval. */
    private static void requireNoEnds(List<String> cells, int centre, List<Integer> errors, PublishedColumns columns) {
        boolean mayBeEnds = isNumber(cells.get(centre))
                && errors.stream().allMatch(column -> {
                    String cell = PublishedValue.plain(cells.get(column));
                    double side = columns.role(column) == Role.ERROR_ABOVE ? 1 : -1;
                    return isNumber(cell)
                            && !cell.startsWith("+")
                            && (!cell.startsWith("-")
                                    || PublishedValue.plain(cells.get(centre)).startsWith("-"))
                            && side
                                            * (Double.parseDouble(cell)
                                                    - Double.parseDouble(PublishedValue.plain(cells.get(centre))))
                                    > 0;
                });
        if (mayBeEnds) {
            throw new BadInputException(
                    "Its errors look like the ends of an interval. Give their distances from the centre, with signs, as in +1.7 and -1.8.");
        }
    }

    /** With no names to go by, the numbers must stand together and have only one reading. */
    private static PublishedCells joined(List<String> cells, List<Integer> numeric, PublishedColumns columns) {
        List<Integer> parts = numeric.stream()
                .filter(column -> column.equals(numeric.get(0))
                        || !ARXIV.matcher(cells.get(column)).matches())
                .toList();
        if (parts.isEmpty()) {
            throw new BadInputException("It has no value in a cell of its own.");
        }
        int first = parts.get(0);
        int last = parts.get(parts.size() - 1);
        String text = String.join(" ", cells.subList(first, last + 1));
        if (parts.size() == 1
                || text.matches(".*\\d,\\d.*")
                || parts.stream().anyMatch(column -> isValue(cells.get(column)))) {
            throw PublishedText.refusal(text);
        }
        for (int column : parts) {
            if (YEAR.matcher(PublishedValue.plain(cells.get(column))).matches()) {
                throw new BadInputException(cells.get(column)
                        + " may be a year. Put it in the label, or add a header such as: label, year, value, error.");
            }
        }
        if (parts.size() > 2 || last > first + 1 || !isNumber(cells.get(last))) {
            return signed(cells, first, last);
        }
        if (!columns.names().isEmpty()) {
            throw new BadInputException("It has no error. If a column has the errors, give it the header \"error\".");
        }
        PublishedCells pair = pair(cells.get(first), cells.get(last), first, last);
        if (cells.get(first).matches("[1-9]\\d*")
                && PublishedValue.parse(pair.value).ends().lower() < 0) {
            throw new BadInputException(
                    cells.get(first) + " may be part of the label. If it is the centre, write ± before the error.");
        }
        return pair;
    }

    private static PublishedCells pair(String centre, String error, int first, int last) {
        return checked(centre + (isNumber(error) ? " +- " : " ") + error, first, last);
    }

    private static PublishedCells signed(List<String> cells, int first, int last) {
        List<String> parts = cells.subList(first, last + 1);
        if (parts.size() == 3
                && parts.stream().allMatch(PublishedCells::isNumber)
                && !isValue(String.join(" ", parts))) {
            throw new BadInputException(
                    "It is unclear which error is up and which is down. Give them signs, as in +1.7 and -1.8. Turn the ends of an interval into distances from the centre, and combine statistical and systematic errors into one.");
        }
        return checked(String.join(" ", parts), first, last);
    }

    private static PublishedCells checked(String text, int first, int last) {
        if (!isValue(text)) {
            throw PublishedText.refusal(text);
        }
        return new PublishedCells(text, first, last);
    }

    /** A value that states no level takes that of a later cell or of its header. For errors, 68% goes without saying. */
    private PublishedCells withLevel(List<String> cells, List<Integer> filled, PublishedColumns columns) {
        PublishedValue read = PublishedValue.parse(value);
        if (!read.percent().isEmpty()) {
            return this;
        }
        for (int column : filled) {
            String cell = PublishedValue.plain(cells.get(column));
            if (LEVEL.matcher(cell).matches() && columns.quantity(column).matches("|cl|level|confidence.*")) {
                return checked(
                        value + " (" + cell.replaceAll("[()]", "") + ")", first, column == last + 1 ? column : last);
            }
        }
        return columns.percent(last)
                .or(() -> columns.percent(first))
                .filter(percent -> !percent.equals("68") || !read.isTwoTail())
                .map(percent -> checked(value + " (" + percent + "%)", first, last))
                .orElse(this);
    }
}

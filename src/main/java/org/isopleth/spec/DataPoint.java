package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;

/**
 * A measurement that is drawn over the bands of a function.
 *
 * @param below the length of its error bar downwards, or 0
 */
public record DataPoint(double x, double y, double below, double above) {
    private static final int MAX_POINTS = 500;
    private static final int MAX_CHARACTERS = 50_000;
    private static final String FORM = "x and y, and then no error, one error, or the errors below and above";

    /** Declares an option whose text has a point on each line, or between semicolons. In JSON each is a list. */
    static Option<List<DataPoint>> option(String key) {
        return new Option<>(
                key,
                "",
                "points as x y error, with semicolons between them",
                text -> Optional.of(parseAll(text)),
                List.of(),
                Optional.of(new JsonForm(DataPoint::textOf, DataPoint::jsonOf)));
    }

    private static List<DataPoint> parseAll(String text) {
        String[] lines = text.split("\\R|;", -1);
        List<DataPoint> points = new ArrayList<>();
        for (int line = 0; line < lines.length && text.length() <= MAX_CHARACTERS; line++) {
            String content =
                    lines[line].replaceFirst("#.*", "").replace('−', '-').strip();
            boolean isHeader = line == 0 && lines.length > 1 && content.matches("\\p{L}.*");
            if (!content.isEmpty() && !isHeader) {
                points.add(parse(content, line + 1));
            }
        }
        if (points.isEmpty() || points.size() > MAX_POINTS) {
            throw new BadInputException("The data need from 1 to " + MAX_POINTS + " points, each with " + FORM);
        }
        return List.copyOf(points);
    }

    private static DataPoint parse(String content, int line) {
        String place = "Line " + line + " of the data, \"" + Labels.shortened(content, 40) + "\", ";
        // A comma with no blank after it, on a line that has blanks, may be a decimal comma.
        boolean decimalCommas = content.matches(".*\\d,\\d.*") && content.matches(".*\\d\\s+[-+\\d].*");
        List<String> cells = List.of(content.split("\\s*(?:±|\\+/?-)\\s*|\\s*,\\s*|\\s+", -1));
        if (decimalCommas
                || cells.size() < 2
                || cells.size() > 4
                || !cells.stream().allMatch(cell -> cell.matches(Option.NUMBER))) {
            throw new BadInputException(place + "needs " + FORM + ", with decimal points");
        }
        double[] numbers = cells.stream().mapToDouble(Double::parseDouble).toArray();
        double first = numbers.length > 2 ? numbers[2] : 0;
        double last = numbers.length > 3 ? numbers[3] : first;
        // Two errors with their signs, as in +0.2 -0.1, may come in either order.
        DataPoint point = first >= 0 && last < 0
                ? new DataPoint(numbers[0], numbers[1], -last, first)
                : new DataPoint(numbers[0], numbers[1], last >= 0 ? Math.abs(first) : first, last);
        if (point.above < 0 || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new BadInputException(place + "needs finite numbers, and errors of 0 or more");
        }
        return point;
    }

    private static String textOf(JsonNode points, String key) {
        return String.join(
                "\n",
                JsonFields.list(
                        points,
                        key,
                        point -> JsonFields.list(
                                        point,
                                        "each point of " + key,
                                        cell -> JsonFields.text(cell, "each number of " + key))
                                .stream()
                                .collect(Collectors.joining(" "))));
    }

    private static JsonNode jsonOf(String text) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (DataPoint point : parseAll(text)) {
            ArrayNode numbers = all.addArray();
            int count = point.below != point.above ? 4 : point.above > 0 ? 3 : 2;
            List.of(point.x, point.y, point.below, point.above)
                    .subList(0, count)
                    .forEach(number -> numbers.add(new BigDecimal(Numbers.exact(number))));
        }
        return all;
    }
}

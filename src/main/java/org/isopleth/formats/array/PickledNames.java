package org.isopleth.formats.array;

import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the names in the small pickles that pandas keeps as HDF5 attributes. They are in the text form of protocol 0,
 * which is only matched as text: nothing is built from it, and nothing is run.
 */
final class PickledNames {
    /** A text or a whole number, or else an instruction that only arranges such values. */
    private static final Pattern STEP =
            Pattern.compile("\\G(?:V(.*)\\n|S'(.*)'\\n|[IL](-?\\d+)L?\\n|p\\d+\\n|[(lat.])", Pattern.UNIX_LINES);

    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final Pattern INDEX_NAME = Pattern.compile("Vindex_name\\np\\d+\\nV(.*)\\n", Pattern.UNIX_LINES);

    private PickledNames() {}

    /** Returns the texts and numbers of a pickled list, or none if it holds anything else. */
    static List<String> listIn(Node node, String attribute) {
        String pickle = textOf(node, attribute);
        List<String> names = new ArrayList<>();
        Matcher step = STEP.matcher(pickle);
        int end = 0;
        while (step.find()) {
            IntStream.rangeClosed(1, step.groupCount())
                    .mapToObj(step::group)
                    .filter(Objects::nonNull)
                    .forEach(name -> names.add(unescaped(name)));
            end = step.end();
        }
        return end == pickle.length() ? names : List.of();
    }

    /** Returns the name of the index of a frame in the table format, or an empty string if it has none. */
    static String indexNameOf(Group frame) {
        Matcher name = INDEX_NAME.matcher(textOf(frame, "info"));
        return name.find() ? unescaped(name.group(1)) : "";
    }

    private static String textOf(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null || attribute.isEmpty()
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(attribute.getBuffer().duplicate().rewind())
                        .toString()
                        .replaceFirst("(?s)\\x00.*", "");
    }

    private static String unescaped(String name) {
        return ESCAPE.matcher(name)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}

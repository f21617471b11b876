package org.isopleth.web.ui;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.SvgWriter;

/**
 * An SVG split into its markup and its path outlines. The outlines are nearly all of the bytes, and a new colour or
 * line style does not change them.
 *
 * @param markup in which each {@code d} is the number of an outline
 * @param outlines the different ones, with a bar between them
 */
public record SplitSvg(String markup, String outlines, UUID digest) {
    private static final String START = " d=\"";

    public static SplitSvg of(Drawing drawing) {
        String svg = SvgWriter.pathsOf(drawing);
        var markup = new StringBuilder();
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int done = 0;
        for (int found = svg.indexOf(START); found >= 0; found = svg.indexOf(START, done)) {
            int start = found + START.length();
            markup.append(svg, done, start);
            done = svg.indexOf('"', start);
            markup.append(numbers.computeIfAbsent(svg.substring(start, done), outline -> numbers.size()));
        }
        String outlines = String.join("|", numbers.keySet());
        return new SplitSvg(
                markup.append(svg, done, svg.length()).toString(),
                outlines,
                UUID.nameUUIDFromBytes(outlines.getBytes(StandardCharsets.UTF_8)));
    }
}

package org.isopleth.web.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.regex.Pattern;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.SvgWriter;
import org.junit.jupiter.api.Test;

class SplitSvgTest {
    private static Drawing drawing(Color color, double width) {
        return new Drawing(50, 50, g -> {
            var oval = new Ellipse2D.Double(5, 5, width, 20);
            g.clip(new Rectangle2D.Double(0, 0, 50, 50));
            g.setColor(color);
            g.fill(oval);
            g.draw(oval);
        });
    }

    @Test
    void joinsUpAgainWithEachOutlineSentOnce() {
        Drawing drawing = drawing(Color.RED, 30);
        SplitSvg split = SplitSvg.of(drawing);
        String[] outlines = split.outlines().split("\\|");

        assertThat(outlines).hasSize(2);
        assertThat(Pattern.compile(" d=\"(\\d+)\"")
                        .matcher(split.markup())
                        .replaceAll(found -> " d=\"" + outlines[Integer.parseInt(found.group(1))] + "\""))
                .isEqualTo(SvgWriter.pathsOf(drawing));
    }

    @Test
    void itsDigestFollowsTheShapesAndNotTheColour() {
        assertThat(SplitSvg.of(drawing(Color.RED, 30)).digest())
                .isEqualTo(SplitSvg.of(drawing(Color.BLUE, 30)).digest())
                .isNotEqualTo(SplitSvg.of(drawing(Color.RED, 30.01)).digest());
    }
}

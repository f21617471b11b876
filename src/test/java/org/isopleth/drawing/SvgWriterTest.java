package org.isopleth.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SvgWriterTest {
    private static String paths(PaintedShape... inks) {
        return SvgWriter.pathsOf(new Drawing(10, 10, g -> Stream.of(inks).forEach(painted -> painted.paint(g))));
    }

    @Test
    void stepsAreTakenBetweenRoundedPointsAndFromTheStartAfterAClose() {
        var path = new Path2D.Double();
        path.moveTo(1, 2);
        path.lineTo(1.104, 1.5);
        path.lineTo(1.208, 11.55);
        path.closePath();
        path.lineTo(0, 2);
        path.lineTo(Double.NaN, 0);
        path.lineTo(3, 4);
        assertThat(paths(PaintedShape.fill(path, Color.RED))).contains("d=\"M1 2l.1-.5l.11 10.05Zl-1 0M3 4\"");
    }

    @Test
    void onlyOpaqueStrokesOfOnePenAreJoined() {
        var line = new Line2D.Double(0, 0, 1, 1);
        PaintedShape thin = PaintedShape.line(line, Color.BLACK, 1);
        PaintedShape faint = PaintedShape.line(line, new Color(0, 0, 0, 128), 1);
        assertThat(paths(thin, thin, PaintedShape.line(line, Color.BLACK, 2), faint, faint)
                        .split("<path"))
                .hasSize(1 + 4);
    }

    @Test
    void aClipMovesWithItsPartAndEndsWithIt() {
        PaintedShape painted = PaintedShape.fill(new Rectangle2D.Double(0, 0, 9, 9), Color.RED);
        Drawing part = new Drawing(2, 2, g -> {
            g.clip(new Rectangle2D.Double(0, 0, 2, 2));
            painted.paint(g);
        });
        String svg = SvgWriter.pathsOf(new Drawing(10, 10, g -> {
            part.paint(g, 5, 5);
            painted.paint(g);
        }));
        assertThat(svg)
                .matches(
                        "(?s)<clipPath id=\"clip1\"><path d=\"M[57] [57][^>]*></clipPath><g clip-path=\"url\\(#clip1\\)\">.*M5 5.*</g>.*M0 0.*");
    }
}

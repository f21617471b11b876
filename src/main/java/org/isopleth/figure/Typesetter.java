package org.isopleth.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.GlyphVector;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.isopleth.report.Label;
import org.isopleth.report.Labels;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/** Turns labels into outlines one point high, in Computer Modern where it has the characters. */
final class Typesetter {
    private static final int MOST_CACHED = 4000;
    private static final int LONGEST_PLAIN_TEXT = 120;
    private static final float OUTLINE_SIZE = 100;
    /** Boxes are measured in ems whatever the size, but the gap after a script is fixed in points. */
    private static final float DESIGN_SIZE = 10;

    private static final boolean HAS_SYSTEM_FONTS = SystemFonts.prepare();
    private static final Map<Label, Glyphs> CACHE = new HashMap<>();

    private Typesetter() {}

    /** For LaTeX that the program wrote itself. */
    static Glyphs math(String tex) {
        return of(new Label(tex, true));
    }

    /** Text with maths between dollar signs. */
    static Glyphs title(String title) {
        return Labels.pieces(title).stream().map(Typesetter::of).reduce(Glyphs.EMPTY, Glyphs::followedBy);
    }

    /** Synchronised because JLaTeXMath keeps its own caches in plain static maps. */
    static synchronized Glyphs of(Label label) {
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(label, Typesetter::typeset);
    }

    private static Glyphs typeset(Label label) {
        if (label.math()) {
            try {
                Glyphs typeset = formula(label.text());
                return typeset.outline().getBounds2D().isEmpty() ? plain(label.text()) : typeset;
            } catch (RuntimeException notValidTex) {
                return plain(label.text());
            }
        }
        return plain(label.text());
    }

    private static Glyphs plain(String whole) {
        String text = whole.length() > LONGEST_PLAIN_TEXT ? whole.substring(0, LONGEST_PLAIN_TEXT) + "..." : whole;
        if (!text.matches("[A-Za-z0-9 _%&#.,:;+=/*()\\[\\]<>!?-]+")) {
            return unicode(text);
        }
        // Braces stop punctuation from being spaced as an operator.
        String tex = text.replaceAll("[.,:;+=/*()\\[\\]<>!?]", "{$0}").replaceAll("[ _%&#]", "\\\\$0");
        return formula("\\mathrm{" + tex.replace("-", "\\text{-}") + "}");
    }

    private static Glyphs formula(String tex) {
        Box box = new TeXFormula(tex)
                .createTeXIcon(TeXConstants.STYLE_TEXT, DESIGN_SIZE)
                .getBox();
        OutlineRecorder recorder = new OutlineRecorder();
        box.draw(recorder, 0, 0);
        return new Glyphs(recorder.outline(), box.getWidth());
    }

    private static Glyphs unicode(String text) {
        String printable = text.replaceAll("\\p{Cntrl}", " ");
        Font font = !HAS_SYSTEM_FONTS || Bundled.FONT.canDisplayUpTo(printable) < 0
                ? Bundled.FONT
                : new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(OUTLINE_SIZE);
        GlyphVector glyphs = font.createGlyphVector(OutlineRecorder.UNHINTED, printable);
        return new Glyphs(glyphs.getOutline(), glyphs.getLogicalBounds().getWidth()).scaled(0.92 / OUTLINE_SIZE);
    }

    /** Loaded only if some label needs it. */
    private static final class Bundled {
        static final Font FONT = load("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");

        private static Font load(String resource) {
            try (InputStream in = Objects.requireNonNull(Typesetter.class.getResourceAsStream(resource))) {
                return Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(OUTLINE_SIZE);
            } catch (IOException | FontFormatException fault) {
                throw new IllegalStateException("The bundled font cannot be read", fault);
            }
        }
    }
}

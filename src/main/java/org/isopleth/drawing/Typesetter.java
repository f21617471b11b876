package org.isopleth.drawing;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.GlyphVector;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.latex.Label;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.SymbolAtom;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/** Turns labels into outlines at a font size of one point, in Computer Modern where it has the characters. */
public final class Typesetter {
    private static final int MAX_CACHED = 4000;
    private static final int LONGEST_PLAIN_TEXT = 200;
    private static final float OUTLINE_SIZE = 100;
    /** Boxes are measured in ems whatever the size, but the gap after a script is fixed in points. */
    private static final float DESIGN_SIZE = 10;

    /** JLaTeXMath's own underscore is twice as wide as LaTeX's. */
    private static final Glyphs UNDERSCORE = new Glyphs(new Rectangle2D.Double(0.06, -0.01, 0.34, 0.04), 0.46, 1);

    private static final String UPRIGHT = "[A-Za-z0-9 %&#.,:;+=/*()\\[\\]<>!?-]";
    private static final Pattern PART = Pattern.compile("(?s)" + UPRIGHT + "+|.");

    private static final boolean HAS_SYSTEM_FONTS = SystemFonts.prepare();
    /** After {-}, JLaTeXMath would space every later minus as a letter, so its symbols are put back for each formula. */
    private static final Map<SymbolAtom, Integer> SYMBOL_TYPES = SymbolAtom.symbols.values().stream()
            .collect(Collectors.toMap(symbol -> symbol, symbol -> symbol.type, (one, same) -> one));

    private static final Map<Key, Glyphs> CACHE = new HashMap<>();

    private record Key(Label label, Typeface face) {}

    private Typesetter() {}

    /** Typesets LaTeX that the program wrote itself, with no check. */
    public static Glyphs math(String tex) {
        return Typeface.SERIF.math(tex);
    }

    /** Typesets text with maths between dollar signs. */
    public static Glyphs title(String title) {
        return Typeface.SERIF.title(title);
    }

    public static Glyphs of(List<Label> pieces) {
        return Typeface.SERIF.of(pieces);
    }

    /** Typesets a label. It is synchronised because JLaTeXMath keeps its own caches in plain static maps. */
    static synchronized Glyphs of(Label label, Typeface face) {
        if (CACHE.size() > MAX_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(new Key(label, face), key -> typeset(label, face));
    }

    private static Glyphs typeset(Label label, Typeface face) {
        if (label.math()) {
            try {
                Glyphs typeset = formula(label.text(), face);
                return typeset.width() <= 0 ? plain(label.text(), face) : typeset;
            } catch (RuntimeException notValidTex) {
                return plain(label.text(), face);
            }
        }
        return plain(label.text(), face);
    }

    /** Typesets plain text in one typeface: if Computer Modern lacks any character, none is taken from it. */
    private static Glyphs plain(String whole, Typeface face) {
        String text = whole.length() > LONGEST_PLAIN_TEXT ? whole.substring(0, LONGEST_PLAIN_TEXT) + "..." : whole;
        List<Optional<Glyphs>> parts = PART.matcher(text)
                .results()
                .map(part -> part(part.group(), face))
                .toList();
        return parts.stream().allMatch(Optional::isPresent)
                ? parts.stream().flatMap(Optional::stream).reduce(Glyphs.EMPTY, Glyphs::followedBy)
                : unicode(text);
    }

    private static Optional<Glyphs> part(String text, Typeface face) {
        if (text.matches(UPRIGHT + "+")) {
            // Braces stop punctuation from being spaced as an operator.
            String tex = text.replaceAll("[.,:;+=/*()\\[\\]<>!?]", "{$0}").replaceAll("[ %&#]", "\\\\$0");
            return Optional.of(formula("\\mathrm{" + tex.replace("-", "\\text{-}") + "}", face));
        }
        String latex = new Label(text, false).latex();
        if (latex.matches("\\$[^$]+\\$|\\\\[`'^~\"vc]\\{[a-hk-zA-Z]}")) { // A symbol, or an accent.
            return Optional.of(
                    formula(latex.startsWith("$") ? latex.replace("$", "") : "\\mathrm{" + latex + "}", face));
        }
        return switch (text) {
            case "_" -> Optional.of(UNDERSCORE);
            case "–" -> Optional.of(formula("\\textendash", face));
            case "'", "’" -> Optional.of(Glyphs.EMPTY.with(formula(",", face), 0, -0.59));
            default -> Optional.empty();
        };
    }

    private static Glyphs formula(String tex, Typeface face) {
        SYMBOL_TYPES.forEach((symbol, type) -> symbol.type = type);
        Box box = new TeXFormula(tex)
                .createTeXIcon(
                        TeXConstants.STYLE_TEXT,
                        DESIGN_SIZE,
                        face == Typeface.SANS ? TeXFormula.SANSSERIF : TeXFormula.SERIF)
                .getBox();
        OutlineRecorder recorder = new OutlineRecorder();
        box.draw(recorder, 0, 0);
        return new Glyphs(recorder.outline(), box.getWidth(), 1);
    }

    private static Glyphs unicode(String text) {
        String printable = text.replaceAll("\\p{Cntrl}", " ");
        Font font = !HAS_SYSTEM_FONTS || Bundled.FONT.canDisplayUpTo(printable) < 0
                ? Bundled.FONT
                : new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(OUTLINE_SIZE);
        GlyphVector glyphs = font.createGlyphVector(OutlineRecorder.UNHINTED, printable);
        return new Glyphs(glyphs.getOutline(), glyphs.getLogicalBounds().getWidth(), OUTLINE_SIZE / 0.92)
                .scaled(0.92 / OUTLINE_SIZE);
    }

    /** Holds the bundled font, which is loaded only if some label needs it. */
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

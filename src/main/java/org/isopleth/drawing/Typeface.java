package org.isopleth.drawing;

import java.util.List;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;

/** The face in which a figure's text is typeset. Each method returns outlines at a font size of one point. */
public enum Typeface {
    SERIF,
    SANS;

    /** Typesets LaTeX that the program wrote itself, with no check. */
    public Glyphs math(String tex) {
        return of(List.of(new Label(tex, true)));
    }

    /** Typesets text with maths between dollar signs. */
    public Glyphs title(String title) {
        return of(Labels.pieces(title));
    }

    public Glyphs of(List<Label> pieces) {
        return pieces.stream().map(piece -> Typesetter.of(piece, this)).reduce(Glyphs.EMPTY, Glyphs::followedBy);
    }
}

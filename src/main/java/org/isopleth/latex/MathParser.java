package org.isopleth.latex;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the subset of TeX's maths that pdflatex, KaTeX and JLaTeXMath all accept.
 *
 * <p>Labels come from users' files, and TeX can read files, loop for ever and redefine itself. So only known commands
 * are allowed, each with the arguments that it needs.
 */
final class MathParser {
    private static final int MAX_LENGTH = 300;
    private static final int MAX_DEPTH = 8;
    /** TeX sets the argument of some commands in all four styles, so nesting them takes exponential time. */
    private static final int DEPTH_OF_FOUR_STYLES = 3;

    private static final Pattern TOKEN = Pattern.compile("\\\\([a-zA-Z]+|.)|.", Pattern.DOTALL);
    private static final Pattern CHARACTER = Pattern.compile("[a-zA-Z0-9!()*+,./:;<=>?\\[\\]|-]");
    private static final Pattern TEXT = Pattern.compile("\\{([a-zA-Z0-9 !'()*+,./:;=?\\[\\]-]|\\\\[_%&#, ])+}");
    private static final Pattern WORD = Pattern.compile("\\{[a-zA-Z][a-zA-Z0-9]*}");
    private static final Pattern ROOT_INDEX = Pattern.compile("\\[[a-zA-Z0-9]+]");

    /** The commands that are single characters to TeX, and so may be an argument without braces. */
    private static final Set<String> SYMBOLS = commands("""
            alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho
            varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
            Psi Omega ell partial nabla infty prime ast star odot oplus otimes bullet circ dagger perp parallel times
            cdot pm mp div sim simeq approx equiv propto le leq ge geq ll gg in to rightarrow leftarrow leftrightarrow
            mid cup cap""");

    private static final Set<String> COMPOUNDS = commands("""
            hbar ne neq langle rangle vert lbrace rbrace ldots cdots dots sum prod int ln log lg exp sin cos tan cot
            sinh cosh tanh arcsin arccos arctan min max det deg | _ % & # { }""");
    private static final Set<String> SPACES = Set.of("\\quad", "\\qquad", "\\,", "\\;", "\\:", "\\!", "\\ ", "~");
    private static final Set<String> SWITCHES = commands("rm it bf sf tt cal");
    private static final Set<String> ALPHABETS = commands("mathrm mathit mathbf mathsf mathtt mathcal");
    private static final Set<String> ACCENTS = commands("hat widehat tilde widetilde bar dot ddot vec");
    private static final Set<String> TEXTS = commands("text textrm textit textbf mbox");
    private static final Set<String> SIZES = commands("big Big bigl bigr Bigl Bigr");
    private static final Set<String> DELIMITERS = Set.of(
            "(",
            ")",
            "[",
            "]",
            "|",
            "/",
            "\\{",
            "\\}",
            "\\|",
            "\\langle",
            "\\rangle",
            "\\vert",
            "\\lbrace",
            "\\rbrace");

    private final String source;
    private final StringBuilder written = new StringBuilder();
    private int position;
    private boolean visible;

    /**
     * What has been parsed of one atom. TeX drops the braces round a lone accented letter, so its scripts can clash
     * with those of the group.
     */
    private record Atom(boolean accented, boolean superscript, boolean subscript) {
        static final Atom PLAIN = new Atom(false, false, false);
    }

    private static final class Malformed extends Exception {
        private static final long serialVersionUID = 1;
    }

    private MathParser(String source) {
        this.source = source;
    }

    private static Set<String> commands(String names) {
        return Set.of(names.replaceAll("\\S+", "\\\\$0").split("\\s+"));
    }

    /** Returns the formula, with braces added where some typesetters need them, or empty if it is not allowed. */
    static Optional<String> wellFormed(String tex) {
        MathParser parser = new MathParser(tex);
        try {
            require(tex.length() <= MAX_LENGTH);
            parser.list("", 0);
            require(parser.visible);
            return Optional.of(parser.written.toString());
        } catch (Malformed notAllowed) {
            return Optional.empty();
        }
    }

    private static void require(boolean holds) throws Malformed {
        if (!holds) {
            throw new Malformed();
        }
    }

    /** Reads up to and including the closing token, which is empty at the end of the formula. */
    private Atom list(String closing, int depth) throws Malformed {
        Atom last = Atom.PLAIN;
        int atoms = 0;
        while (!peek().equals(closing)) {
            if (SWITCHES.contains(peek())) {
                take();
                require(!isScript(peek()) && !peek().equals(closing) && !SWITCHES.contains(peek()));
            } else if (SPACES.contains(peek())) {
                take();
                atoms++;
            } else {
                last = scripts(isScript(peek()) ? Atom.PLAIN : atom(depth), depth);
                atoms++;
            }
        }
        take();
        return atoms == 1 && last.accented() ? last : Atom.PLAIN;
    }

    private static boolean isScript(String token) {
        return token.equals("^") || token.equals("_") || token.equals("'");
    }

    private Atom scripts(Atom nucleus, int depth) throws Malformed {
        boolean superscript = nucleus.superscript();
        boolean subscript = nucleus.subscript();
        while (isScript(peek())) {
            String mark = take();
            require(mark.equals("_") ? !subscript : !superscript);
            subscript |= mark.equals("_");
            superscript |= !mark.equals("_");
            // Primes, and a ^ straight after them, are one superscript.
            while (mark.equals("'") && (source.startsWith("'", position) || source.startsWith("^", position))) {
                mark = take();
                visible = true;
            }
            if (!mark.equals("'")) {
                argument(depth + 1, ALPHABETS.contains(peek()));
            }
        }
        return new Atom(nucleus.accented(), superscript, subscript);
    }

    private Atom argument(int depth, boolean needsNoBraces) throws Malformed {
        String token = peek();
        if (token.equals("{")) {
            return atom(depth - 1);
        }
        boolean bare = needsNoBraces || SYMBOLS.contains(token) || token.matches("[a-zA-Z0-9*+-]");
        written.append(bare ? "" : "{");
        Atom atom = atom(depth);
        written.append(bare ? "" : "}");
        return atom;
    }

    private Atom atom(int depth) throws Malformed {
        require(depth <= MAX_DEPTH);
        String token = take();
        if (token.equals("{")) {
            require(depth < MAX_DEPTH);
            return list("}", depth + 1);
        }
        if (ALPHABETS.contains(token) || token.equals("\\mathbb")) {
            return filledArgument(depth + 1);
        }
        if (ACCENTS.contains(token)) {
            Atom inner = filledArgument(depth + DEPTH_OF_FOUR_STYLES);
            return new Atom(true, inner.superscript(), inner.subscript());
        }
        if (TEXTS.contains(token)) {
            match(TEXT);
        } else if (SIZES.contains(token)) {
            require(DELIMITERS.contains(take()));
        } else if (!SYMBOLS.contains(token)
                && !COMPOUNDS.contains(token)
                && !CHARACTER.matcher(token).matches()) {
            return construct(token, depth);
        }
        visible = true;
        return Atom.PLAIN;
    }

    private Atom construct(String command, int depth) throws Malformed {
        switch (command) {
            case "\\boldsymbol" -> {
                return filledArgument(depth + DEPTH_OF_FOUR_STYLES);
            }
            case "\\overline" -> filledArgument(depth + 1);
            case "\\operatorname" -> match(WORD);
            case "\\frac", "\\tfrac" -> {
                filledArgument(depth + 1);
                filledArgument(depth + 1);
            }
            case "\\sqrt" -> {
                boolean indexed = peek().equals("[");
                if (indexed) {
                    match(ROOT_INDEX);
                }
                filledArgument(depth + (indexed ? DEPTH_OF_FOUR_STYLES : 1));
            }
            case "\\left" -> {
                delimiter();
                list("\\right", depth + 1);
                delimiter();
            }
            default -> throw new Malformed();
        }
        return Atom.PLAIN;
    }

    private Atom filledArgument(int depth) throws Malformed {
        visible = false;
        Atom atom = argument(depth, false);
        require(visible);
        return atom;
    }

    private void delimiter() throws Malformed {
        String token = take();
        require(token.equals(".") || DELIMITERS.contains(token));
    }

    private void match(Pattern pattern) throws Malformed {
        peek();
        Matcher matcher = pattern.matcher(source).region(position, source.length());
        require(matcher.lookingAt());
        advance(matcher.group());
        visible |= matcher.group().matches(".*[^{}\\\\, ].*");
    }

    /** Returns the next token after any spaces, or an empty string at the end. */
    private String peek() {
        while (source.startsWith(" ", position)) {
            advance(" ");
        }
        Matcher token = TOKEN.matcher(source).region(position, source.length());
        return token.lookingAt() ? token.group() : "";
    }

    private String take() {
        String token = peek();
        advance(token);
        return token;
    }

    private void advance(String text) {
        written.append(text);
        position += text.length();
    }
}

package org.isopleth.report;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.samples.Parameter;

/**
 * A parameter's label, sorted into LaTeX that is safe to typeset and text that must stay plain.
 *
 * <p>Labels come from users' files, and TeX can read files, loop for ever and redefine itself. So only a list of known
 * commands is admitted.
 */
public record Label(String text, boolean math) {
    private static final int LONGEST = 300;
    private static final int DEEPEST = 8;
    private static final Pattern TOKEN = Pattern.compile("\\\\([a-zA-Z]+|.?)|.", Pattern.DOTALL);
    private static final Pattern PLAIN_TOKEN = Pattern.compile("[ -~&&[^$%&#\"`@]]");
    private static final Set<String> COMMANDS = Set.of("""
            alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho
            varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
            Psi Omega ell hbar partial nabla infty prime ast star odot oplus otimes bullet circ dagger perp parallel
            times cdot pm mp div sim simeq approx equiv propto le leq ge geq ll gg ne neq in to rightarrow leftarrow
            leftrightarrow langle rangle vert mid lbrace rbrace ldots cdots dots sum prod int sqrt frac tfrac
            left right big Big bigl bigr Bigl Bigr hat widehat tilde widetilde bar overline dot ddot vec
            rm it bf sf tt cal mathrm mathit mathbf mathsf mathtt mathcal mathbb boldsymbol text textrm textit textbf
            mbox operatorname ln log lg exp sin cos tan cot sinh cosh tanh arcsin arccos arctan min max det deg
            quad qquad , ; : ! | _ % & # { }""".split("\\s+"));

    /** The parameter's own label if it is safe, else that label, or the name, as plain text. */
    public static Label of(Parameter parameter) {
        return parameter.label().isBlank() ? new Label(parameter.name(), false) : ofTex(parameter.label());
    }

    public static Label ofTex(String tex) {
        String standard = tex.replaceAll("\\\\bm(?![a-zA-Z])", "\\\\boldsymbol").replace("\\mathdefault", "\\mathrm");
        return isSafe(standard) ? new Label(standard, true) : new Label(tex, false);
    }

    private static boolean isSafe(String tex) {
        // TeX reads ^^5c as a backslash.
        if (tex.length() > LONGEST || tex.contains("^^") || tex.matches("(?s).*(?<!\\\\)[_^]\\s*")) {
            return false;
        }
        int depth = 0;
        Matcher token = TOKEN.matcher(tex);
        while (token.find()) {
            String command = token.group(1);
            depth += token.group().equals("{") ? 1 : token.group().equals("}") ? -1 : 0;
            boolean known = command == null
                    ? PLAIN_TOKEN.matcher(token.group()).matches()
                    : command.equals(" ") || COMMANDS.contains(command);
            if (!known || depth < 0 || depth > DEEPEST) {
                return false;
            }
        }
        return depth == 0;
    }

    /** For a LaTeX document, outside maths. */
    public String latex() {
        if (math) {
            return "$" + text + "$";
        }
        StringBuilder escaped = new StringBuilder();
        text.codePoints()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\textasciicircum{}";
                            case '~' -> "\\textasciitilde{}";
                            case '<', '>', '|' -> "$" + (char) c + "$";
                            case '[', '*' -> "{" + (char) c + "}"; // Either would be an argument of a \\ before it.
                            default -> Character.isISOControl(c) ? " " : Character.toString(c);
                        }));
        return escaped.toString();
    }
}

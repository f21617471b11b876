package org.isopleth.paper;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.latex.Labels;
import org.isopleth.report.table.TableFormat;

/** The rules that keep a name in a paper from leaving the output folder or running as TeX. */
public final class PaperNames {
    public static final String NUMBERS = "numbers.tex";
    private static final int LONGEST = 80;
    private static final int LONGEST_SUGGESTED = 60;
    private static final Pattern FILE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.+-]*");

    /** What TeX would act on while it reads the argument of a macro, before the macro can make it inert. */
    private static final Pattern READ_BY_TEX = Pattern.compile("[\\\\{}%#\\p{C}]|\\^(?=[\\\\{}%#\\p{C}]*\\^)");

    private PaperNames() {}

    /** Returns a name as it is typed in {@code \result}. */
    public static String inMacro(String name) {
        return READ_BY_TEX
                .matcher(name)
                .replaceAll("")
                .replaceAll("\\p{Z}+", " ")
                .strip();
    }

    static void checkRun(String name) {
        if (name.isEmpty() || name.length() > LONGEST || !inMacro(name).equals(name)) {
            throw new BadInputException(quoted(name)
                    + " cannot be the name of a run, since it is typed in LaTeX. A name has up to " + LONGEST
                    + " characters, single spaces, and none of \\ { } % # ^^. Put such text in the run's label.");
        }
    }

    /** Returns the file of a figure, which is a PDF unless its name ends otherwise. */
    public static String fileOfFigure(String name) {
        return checkedFile(name, "figure") + (ImageFormat.ofFile(name).isPresent() ? "" : ".pdf");
    }

    /** Returns the file of a table, which is LaTeX unless its name ends otherwise. */
    public static String fileOfTable(String name) {
        return checkedFile(name, "table") + (TableFormat.ofFile(name).isPresent() ? "" : ".tex");
    }

    private static String checkedFile(String name, String what) {
        if (name.length() > LONGEST || !FILE.matcher(name).matches()) {
            throw new BadInputException(
                    quoted(name) + " cannot be the name of a " + what + ", since it names its file. A name has up to "
                            + LONGEST + " of a-z, A-Z, 0-9 and _ . + -, and starts with a letter or digit, as in "
                            + suggested(name, what, List.of()) + ".");
        }
        return name;
    }

    static boolean isFile(String name) {
        return FILE.matcher(name).matches();
    }

    private static String quoted(String name) {
        return "\"" + Labels.shortened(name.replaceAll("\\p{C}", " "), LONGEST) + "\"";
    }

    /** Returns a name made from a title, which suits a run or a file, and differs from those taken even in case. */
    public static String suggested(String title, String fallback, Collection<String> taken) {
        String plain = Normalizer.normalize(title.replace("Λ", "L").replace("\\Lambda", "L"), Normalizer.Form.NFKD)
                .replaceAll("\\\\(rm|mathrm|text)\\b|[\\p{M}$\\\\{}]", "")
                .replaceAll("\\s*\\+\\s*", "+")
                .replaceAll("[^A-Za-z0-9_+]+", "-");
        String stem =
                plain.substring(0, Math.min(plain.length(), LONGEST_SUGGESTED)).replaceAll("^[-_+]+|-+$", "");
        String first = stem.isEmpty() ? fallback : stem;
        String name = first;
        for (int number = 2; isAmong(name, taken); number++) {
            name = first + "-" + number;
        }
        return name;
    }

    private static boolean isAmong(String name, Collection<String> names) {
        return names.stream().anyMatch(name::equalsIgnoreCase);
    }
}

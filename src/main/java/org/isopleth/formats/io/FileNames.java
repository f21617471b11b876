package org.isopleth.formats.io;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** What the names of a run's files have in common. */
public final class FileNames {
    /** By name, but with numbers by their value, so that chain 2 is before chain 10. */
    public static final Comparator<InputFile> IN_ORDER = Comparator.comparing(FileNames::withPaddedNumbers);

    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int WIDEST_NUMBER = 20;

    private FileNames() {}

    private static String withPaddedNumbers(InputFile file) {
        return NUMBER.matcher(file.plainName())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, WIDEST_NUMBER - number.group().length())) + number.group());
    }

    /** Equal for files that differ only in the last number of their names, as the chains of one run do. */
    public static String withoutLastNumber(InputFile file) {
        return file.folder() + InputFile.lastPart(file.stem()).replaceFirst("\\d+(\\D*)$", "#$1") + "."
                + file.extension();
    }

    /** The start that their paths share, without a number, a separator or the word chain or run at its end. */
    public static String commonRoot(List<InputFile> files) {
        String first = files.get(0).stem();
        if (files.size() == 1) {
            return first;
        }
        int length = first.length();
        for (InputFile file : files) {
            while (!file.stem().startsWith(first.substring(0, length))) {
                length--;
            }
        }
        return first.substring(0, length).replaceFirst("(?i)([-_. ](chain|run))?[-_. ]*\\d*$", "");
    }
}

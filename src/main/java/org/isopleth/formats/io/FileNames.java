package org.isopleth.formats.io;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Compares file names, to find those of one run and put them in order. */
public final class FileNames {
    /** Orders by name, but compares numbers by their value, so that chain 2 is before chain 10. */
    public static final Comparator<InputFile> IN_ORDER = Comparator.comparing(FileNames::withPaddedNumbers);

    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int MAX_DIGITS = 20;

    private FileNames() {}

    private static String withPaddedNumbers(InputFile file) {
        return NUMBER.matcher(file.plainName())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, MAX_DIGITS - number.group().length())) + number.group());
    }

    /**
     * Returns a key that is equal for files whose names differ only in their last number, as the chains of one run do.
     */
    public static String withoutLastNumber(InputFile file) {
        return file.folder() + InputFile.lastPart(file.stem()).replaceFirst("\\d+(\\D*)$", "#$1") + "."
                + file.extension();
    }

    /** Returns the start that their paths share, without a number, a separator or the word chain or run at its end. */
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

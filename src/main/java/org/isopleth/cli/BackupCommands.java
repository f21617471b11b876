package org.isopleth.cli;

import java.nio.file.Path;
import org.isopleth.core.ByteSizes;
import org.isopleth.core.Numbers;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.backup.Restore;

/** The commands {@code isopleth backup} and {@code isopleth restore}. */
final class BackupCommands {
    private BackupCommands() {}

    static void backUp(Arguments arguments, Console console) {
        Path file = fileOf(arguments);
        console.out()
                .println("Wrote " + file + ": "
                        + inWords(Backup.write(HostSettings.of(arguments).storage(), file)));
    }

    static void restore(Arguments arguments, Console console) {
        HostSettings given = HostSettings.of(arguments);
        Backup.Contents contents = Restore.from(fileOf(arguments), given.storage());
        console.out().println("Restored into " + given.dataName() + ": " + inWords(contents));
    }

    private static Path fileOf(Arguments arguments) {
        if (arguments.operands().size() != 1) {
            throw arguments.usageError("Name the backup's file");
        }
        return Arguments.path(arguments.operands().get(0));
    }

    private static String inWords(Backup.Contents contents) {
        return "the database, and " + Numbers.count(contents.uploads(), "upload") + " of "
                + ByteSizes.format(contents.bytes());
    }
}

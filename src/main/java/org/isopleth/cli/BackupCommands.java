package org.isopleth.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.core.Numbers;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.backup.Restore;
import org.isopleth.workspace.backup.Verification;

/** The commands {@code isopleth backup}, {@code isopleth restore} and {@code isopleth verify}. */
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

    static void verify(Arguments arguments, Console console) throws IOException {
        arguments.refuseOperands();
        Verification result = Verification.of(HostSettings.of(arguments).storage());
        for (Verification.DamagedUpload upload : result.damaged()) {
            console.out().println("Damaged: " + String.join(", ", upload.users()));
            upload.faults().forEach(fault -> console.out().println("  " + fault));
        }
        if (result.withoutChecksums() > 0) {
            console.warn("Only the size was checked for " + Numbers.count(result.withoutChecksums(), "upload")
                    + " from an earlier release. A server records their checksums after it starts.");
        }
        if (!result.damaged().isEmpty()) {
            throw new BadInputException(result.damaged().size() + " of "
                    + Numbers.count(result.contents().uploads(), "upload")
                    + (result.damaged().size() == 1 ? " is" : " are")
                    + " damaged. Copy each such folder back from a backup's zip, or delete those datasets"
                    + " and views permanently.");
        }
        console.out()
                .println("No damage was found in "
                        + Numbers.count(result.contents().uploads(), "upload") + " of "
                        + ByteSizes.format(result.contents().bytes()) + ".");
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

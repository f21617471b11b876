package org.isopleth.workspace;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.ResultRow;
import org.isopleth.workspace.store.Secrets;

final class OneTimeLinks {
    private static final String ALL =
            "select t.*, p.name from ticket t left join project p on p.id = t.project_id where t.expires > ? and ";
    /** In a change. Gives the secret. */
    static String issue(
            Storage storage,
            OneTimeLink.Purpose purpose,
            String madeBy,
            String accountId,
            String project,
            ProjectRole role,
            String note) {
        String secret = Secrets.newSecret();
        Instant now = storage.clock.instant();
        storage.database.update("delete from ticket where expires <= ?", now);
        storage.database.update(
                """
                insert into ticket (hash, purpose, made_by, account_id, project_id, role, note, expires)
                values (?, ?, ?, ?, ?, ?, ?, ?)""",
                Secrets.hash(secret),
                purpose,
                DatasetTable.orNull(madeBy),
                DatasetTable.orNull(accountId),
                DatasetTable.orNull(project),
                role,
                UserText.line(note),
                now.plus(Duration.ofDays(purpose.days())));
        return secret;
    }

    static OneTimeLink find(Storage storage, String secret, OneTimeLink.Purpose... purposes) {
        return storage.database
                .one(ALL + "t.hash = ?", OneTimeLinks::read, storage.clock.instant(), Secrets.hash(secret))
                .filter(link -> List.of(purposes).contains(link.purpose()))
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Kind.NOT_FOUND,
                        "This link has been used, withdrawn or has expired. Ask an administrator for a new one."));
    }

    /** In a change, which uses it up. */
    static OneTimeLink take(Storage storage, String secret, OneTimeLink.Purpose... purposes) {
        OneTimeLink link = find(storage, secret, purposes);
        storage.database.update("delete from ticket where hash = ?", link.hash());
        return link;
    }

    static List<OneTimeLink> invitations(Storage storage) {
        return storage.database.list(
                ALL + "t.purpose = ? order by t.expires desc",
                OneTimeLinks::read,
                storage.clock.instant(),
                OneTimeLink.Purpose.INVITATION);
    }

    private static OneTimeLink read(ResultRow row) {
        return new OneTimeLink(
                row.text("hash"),
                OneTimeLink.Purpose.valueOf(row.text("purpose")),
                row.text("account_id"),
                row.text("project_id"),
                row.text("name"),
                ProjectRole.valueOf(row.text("role")),
                row.text("note"),
                row.time("expires"));
    }
}

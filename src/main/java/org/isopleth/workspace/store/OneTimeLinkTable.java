package org.isopleth.workspace.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;

/** The table {@code secret}: a row for each {@link OneTimeLink} that has not been used. */
public final class OneTimeLinkTable {
    private static final String UNEXPIRED =
            "select t.*, p.name from ticket t left join project p on p.id = t.project_id where t.expires > ? and ";

    private final Database database;

    OneTimeLinkTable(Database database) {
        this.database = database;
    }

    public Optional<OneTimeLink> findUnexpired(String hash, Instant now) {
        return database.first(UNEXPIRED + "t.hash = ?", OneTimeLinkTable::read, now, hash);
    }

    /** Returns the invitations that have not expired, newest first. */
    public List<OneTimeLink> invitations(Instant now) {
        return database.list(
                UNEXPIRED + "t.purpose = ? order by t.expires desc",
                OneTimeLinkTable::read,
                now,
                OneTimeLink.Purpose.INVITATION);
    }

    /** Adds a link. {@code madeBy} is the id of an account, or empty if the server's host asked for the link. */
    public void insert(OneTimeLink link, String madeBy) {
        database.update(
                """
                insert into ticket (hash, purpose, made_by, account_id, project_id, role, note, expires)
                values (?, ?, ?, ?, ?, ?, ?, ?)""",
                link.hash(),
                link.purpose(),
                Database.nullIfEmpty(madeBy),
                Database.nullIfEmpty(link.accountId()),
                Database.nullIfEmpty(link.project()),
                link.role(),
                link.note(),
                link.expires());
    }

    public void delete(String hash) {
        database.update("delete from ticket where hash = ?", hash);
    }

    public void deleteExpired(Instant now) {
        database.update("delete from ticket where expires <= ?", now);
    }

    public void deleteSetupLinks() {
        database.update("delete from ticket where purpose = ?", OneTimeLink.Purpose.SETUP);
    }

    public void deleteResetLinksOf(String accountId) {
        database.update("delete from ticket where account_id = ?", accountId);
    }

    public void deleteMadeBy(String accountId) {
        database.update("delete from ticket where made_by = ?", accountId);
    }

    public void deleteInvitationsTo(String project) {
        database.update("delete from ticket where project_id = ?", project);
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

package org.isopleth.workspace.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;

/** The table {@code ticket}: a row for each {@link OneTimeLink} that has not been used. */
public final class OneTimeLinkTable {
    /** Holds for a link whose maker could still make it. Those that the server's host asked for have no maker. */
    private static final String MAKER_HAS_THE_RIGHT = """
            (t.made_by is null or exists (
                select 1 from account a where a.id = t.made_by and a.administrator and not a.disabled
                and (t.project_id is null or exists (
                    select 1 from membership m where m.account_id = a.id and m.project_id = t.project_id and m.role = 'OWNER'))))""";

    private static final String VALID =
            "select t.*, p.name from ticket t left join project p on p.id = t.project_id where " + MAKER_HAS_THE_RIGHT
                    + " and t.expires > ? and ";

    private final Database database;

    OneTimeLinkTable(Database database) {
        this.database = database;
    }

    public Optional<OneTimeLink> findValid(String hash, Instant now) {
        return database.first(VALID + "t.hash = ?", OneTimeLinkTable::read, now, hash);
    }

    /** Returns the invitations that are still valid, newest first. */
    public List<OneTimeLink> invitations(Instant now) {
        return database.list(
                VALID + "t.purpose = ? order by t.expires desc",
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

    public boolean hasSetupLink(Instant now) {
        return database.number(
                        "select count(*) from ticket where purpose = ? and expires > ?", OneTimeLink.Purpose.SETUP, now)
                > 0;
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

    public void deleteWhereMakerLacksTheRight() {
        database.update("delete from ticket t where not " + MAKER_HAS_THE_RIGHT);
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

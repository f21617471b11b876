package org.isopleth.workspace;

import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.SwitchTable;

/**
 * Controls access to the lessons. Anyone may take them with no account, unless an administrator has switched that off.
 */
public final class LabAccess {
    private static final String SWITCH = "open-lab";

    private final Access access;
    private final Database database;
    private final SwitchTable switches;
    private final ResultCaches caches;

    LabAccess(Access access, Database database, SwitchTable switches, ResultCaches caches) {
        this.access = access;
        this.database = database;
        this.switches = switches;
        this.caches = caches;
    }

    public boolean isOpen() {
        return switches.isOn(SWITCH);
    }

    /** Opens or closes the lab to callers with no account. Closing it ends their pages at once. */
    public void setOpen(boolean open) {
        database.runInTransaction(() -> {
            access.administrator();
            switches.set(SWITCH, open);
        });
    }

    public void requireAccess() {
        if (access.account().isEmpty() && !isOpen()) {
            throw RefusedException.forbidden(
                    "On this server the lab is only for those who have an account. Its administrator can open it to all.");
        }
    }

    /** Returns the cache in which this caller's lessons keep their results. */
    public ResultCache cache() {
        return caches.of(access);
    }
}

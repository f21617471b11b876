package org.isopleth.workspace;

import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RefusedException;

/** The lessons, which anyone may take with no account unless an administrator has switched that off. */
public final class LabAccess {
    private static final String SWITCH = "open-lab";

    private final Storage storage;
    private final Access access;

    LabAccess(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    public boolean isOpen() {
        return storage.database.number("select count(*) from switched_off where name = ?", SWITCH) == 0;
    }

    /** The pages of those who have no account end at once. */
    public void setOpen(boolean open) {
        storage.database.change(() -> {
            access.administrator();
            storage.database.update("delete from switched_off where name = ?", SWITCH);
            if (!open) {
                storage.database.update("insert into switched_off (name) values (?)", SWITCH);
            }
        });
    }

    public void requireAccess() {
        if (access.account().isEmpty() && !isOpen()) {
            throw RefusedException.forbidden(
                    "On this server the lab is only for those who have an account. Its administrator can open it to all.");
        }
    }

    /** Where this visitor's lessons keep their results. */
    public ResultCache cache() {
        return storage.cacheFor(access);
    }
}

package org.isopleth.workspace.store;

/** The table {@code switched_off}: the server's features that an administrator has turned off. All others are on. */
public final class SwitchTable {
    private final Database database;

    SwitchTable(Database database) {
        this.database = database;
    }

    public boolean isOn(String name) {
        return database.number("select count(*) from switched_off where name = ?", name) == 0;
    }

    public void set(String name, boolean on) {
        database.update("delete from switched_off where name = ?", name);
        if (!on) {
            database.update("insert into switched_off (name) values (?)", name);
        }
    }
}

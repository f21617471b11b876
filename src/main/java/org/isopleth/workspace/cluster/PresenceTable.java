package org.isopleth.workspace.cluster;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Topic;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The tables {@code open_page} and {@code presentation}: the roster of all servers. Each server also remembers its own
 * pages, and puts their rows right after it has been out of touch with the database.
 */
public final class PresenceTable implements Roster {
    private final Cluster cluster;
    private final Set<Page> own = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean needsRepair = new AtomicBoolean();

    /** Pages come and go side by side, but not during a repair, which could bring back one that has just left. */
    private final ReadWriteLock repairs = new ReentrantReadWriteLock();

    public PresenceTable(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void enter(Page page) {
        own.add(page);
        changeOwn(page, sql -> insert(sql, page));
    }

    @Override
    public void leave(Page page) {
        own.remove(page);
        changeOwn(page, sql -> delete(sql, page.id()));
    }

    private void changeOwn(Page page, Predicate<JdbcClient> change) {
        repairs.readLock().lock();
        try {
            change(page.viewId(), change);
        } catch (RefusedException databaseIsDown) {
            requestRepair();
        } finally {
            repairs.readLock().unlock();
        }
    }

    private boolean insert(JdbcClient sql, Page page) {
        return sql.sql("""
                        insert into open_page (id, server, view_id, account_id, name) values (?, ?, ?, ?, ?)
                        on conflict do nothing""")
                        .params(page.id(), cluster.server(), page.viewId(), page.accountId(), page.name())
                        .update()
                > 0;
    }

    private static boolean delete(JdbcClient sql, String pageId) {
        return sql.sql("delete from open_page where id = ?").param(pageId).update() > 0;
    }

    @Override
    public boolean present(Showing showing) {
        return change(
                showing.presenter().viewId(),
                sql -> sql.sql("""
                        insert into presentation (view_id, page_id, slide) select view_id, id, ? from open_page where id = ?
                        on conflict (view_id) do update set page_id = excluded.page_id, slide = excluded.slide
                        where presentation.page_id <> excluded.page_id or presentation.slide <> excluded.slide""")
                                .params(showing.slide(), showing.presenter().id())
                                .update()
                        > 0);
    }

    @Override
    public void stopPresenting(Page page) {
        change(
                page.viewId(),
                sql -> sql.sql("delete from presentation where page_id = ?")
                                .param(page.id())
                                .update()
                        > 0);
    }

    /** Runs a change, and tells the other servers if it returns true. */
    private boolean change(String viewId, Predicate<JdbcClient> change) {
        return cluster.write(sql -> {
            boolean hasChanged = change.test(sql);
            if (hasChanged) {
                cluster.tellOthers(Set.of(Topic.Kind.PRESENCE.of(viewId)));
            }
            return hasChanged;
        });
    }

    @Override
    public Optional<Showing> showingOf(String viewId) {
        return cluster.read(sql -> sql.sql(
                        "select o.*, p.slide from presentation p join open_page o on o.id = p.page_id where p.view_id = ?")
                .param(viewId)
                .query((row, number) -> new Showing(read(row), row.getString("slide")))
                .optional());
    }

    @Override
    public List<Page> pagesOf(String viewId) {
        return cluster.read(sql -> sql.sql("select * from open_page where view_id = ? order by entered, id")
                .param(viewId)
                .query((row, number) -> read(row))
                .list());
    }

    private static Page read(ResultSet row) throws SQLException {
        return new Page(
                row.getString("id"), row.getString("view_id"), row.getString("account_id"), row.getString("name"));
    }

    void requestRepair() {
        needsRepair.set(true);
    }

    /** Makes this server's rows those of its pages, and returns the topics that this may have changed. */
    Set<Topic> repairIfNeeded() {
        if (!needsRepair.getAndSet(false)) {
            return Set.of();
        }
        Set<Topic> topics = Set.of(Topic.every(Topic.Kind.PRESENCE));
        repairs.writeLock().lock();
        try {
            return cluster.write(sql -> {
                Set<String> open = own.stream().map(Page::id).collect(Collectors.toSet());
                sql
                        .sql("select id from open_page where server = ?")
                        .param(cluster.server())
                        .query(String.class)
                        .list()
                        .stream()
                        .filter(id -> !open.contains(id))
                        .forEach(id -> delete(sql, id));
                own.forEach(page -> insert(sql, page));
                cluster.tellOthers(topics);
                return topics;
            });
        } catch (RefusedException databaseIsDown) {
            requestRepair();
            throw databaseIsDown;
        } finally {
            repairs.writeLock().unlock();
        }
    }

    /**
     * Removes the pages of the servers whose locks are free, and returns the topics that this changed. Such a server
     * cannot take its lock again until this has committed, and it repairs its rows only after that.
     */
    Set<Topic> removePagesOfLostServers() {
        return cluster.write(sql -> {
            Set<Topic> topics = sql.sql("""
                    delete from open_page where server <> ? and pg_try_advisory_xact_lock_shared(?, server)
                    returning view_id""")
                    .params(cluster.server(), cluster.namespace())
                    .query((row, number) -> Topic.Kind.PRESENCE.of(row.getString("view_id")))
                    .set();
            if (!topics.isEmpty()) {
                cluster.tellOthers(topics);
            }
            return topics;
        });
    }
}

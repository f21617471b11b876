package org.isopleth.workspace;

import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.isopleth.workspace.cluster.AttemptCounts;
import org.isopleth.workspace.cluster.AttemptTable;
import org.isopleth.workspace.cluster.Cluster;
import org.isopleth.workspace.cluster.ClusterLink;
import org.isopleth.workspace.cluster.MemoryAttempts;
import org.isopleth.workspace.cluster.MemoryRoster;
import org.isopleth.workspace.cluster.PresenceTable;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.store.ChangeNotifier;

/**
 * What this server shares with the others of its database: their changes, their open pages, their counts of wrong
 * passwords, and the chores. On H2 there can be no others, and all of it stays in this process.
 */
final class Peers implements AutoCloseable {
    private final Optional<Cluster> cluster;
    private final ChangeNotifier changes;
    private final PresenceRegistry presence;
    private final Optional<ClusterLink> link;
    private final AtomicLong doubts = new AtomicLong();

    Peers(Optional<Cluster> cluster, ChangeNotifier changes) {
        this.cluster = cluster;
        this.changes = changes;
        Optional<PresenceTable> table = cluster.map(PresenceTable::new);
        presence = new PresenceRegistry(table.isPresent() ? table.get() : new MemoryRoster());
        link = cluster.map(servers -> new ClusterLink(servers, table.orElseThrow(), this::hear));
    }

    private void hear(Set<Topic> topics) {
        Map<Boolean, Set<Topic>> byPresence = topics.stream()
                .collect(Collectors.partitioningBy(topic -> topic.kind() == Topic.Kind.PRESENCE, Collectors.toSet()));
        presence.hear(byPresence.getOrDefault(true, Set.of()));
        changes.announce(byPresence.getOrDefault(false, Set.of()));
    }

    /** Returns a number that grows with each stored change, and at each call while the others' changes are not heard. */
    long changeCount() {
        boolean isDeaf = link.filter(own -> !own.isListening()).isPresent();
        return changes.count() + (isDeaf ? doubts.incrementAndGet() : doubts.get());
    }

    Optional<Cluster> cluster() {
        return cluster;
    }

    ChangeNotifier changes() {
        return changes;
    }

    PresenceRegistry presence() {
        return presence;
    }

    AttemptCounts newAttemptCounts(Clock clock) {
        return cluster.isPresent() ? new AttemptTable(cluster.get(), clock) : new MemoryAttempts(clock);
    }

    /** Runs a chore, unless another server is running it now. */
    void runChore(Cluster.Lock lock, Runnable chore) {
        cluster.ifPresentOrElse(servers -> servers.runUnlessTaken(lock, chore), chore);
    }

    @Override
    public void close() {
        link.ifPresent(ClusterLink::close);
        presence.close();
        changes.close();
    }
}

package org.isopleth.workspace.store;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.core.ByteSizes;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.RefusedException;

/**
 * Enforces the limits on storage. An account's quota covers its uploads and saved versions, in any project and in the trash. Uploads that are still under way count too.
 */
public final class Quotas {
    private static final long MAX_UPLOAD_BYTES = 16L << 30;

    private final long defaultQuota;
    private final UploadTable uploads;
    private final ViewVersionTable versions;
    private final UploadFolders folders;
    /** The id of the account of each upload that was under way when last looked at. */
    private final Map<IncomingUpload, String> underWay = new ConcurrentHashMap<>();

    public Quotas(long defaultQuota, UploadTable uploads, ViewVersionTable versions, UploadFolders folders) {
        this.defaultQuota = defaultQuota;
        this.uploads = uploads;
        this.versions = versions;
        this.folders = folders;
    }

    public long used(Account account) {
        return uploads.bytesOf(account.id()) + versions.bytesOf(account.id());
    }

    /** Returns an account's quota in bytes. A server without accounts has none. */
    public OptionalLong quotaOf(Account account) {
        return account.login().isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(Objects.requireNonNullElse(account.quota(), defaultQuota));
    }

    public IncomingUpload newUpload(Account account) {
        long used = used(account);
        IncomingUpload begun = folders.begin((upload, file, total, toWrite) -> {
            if (total > MAX_UPLOAD_BYTES) {
                throw new RefusedException(
                        RefusedException.Kind.TOO_LARGE,
                        file + " takes the upload past its limit of " + ByteSizes.format(MAX_UPLOAD_BYTES) + ".");
            }
            checkQuota(account, used + bytesUnderWay(account, upload), file, total);
            checkDisk(toWrite);
        });
        underWay.put(begun, account.id());
        return begun;
    }

    private long bytesUnderWay(Account account, IncomingUpload except) {
        underWay.keySet().removeIf(IncomingUpload::isEnded);
        return underWay.entrySet().stream()
                .filter(other ->
                        other.getValue().equals(account.id()) && !other.getKey().equals(except))
                .mapToLong(other -> other.getKey().bytes())
                .sum();
    }

    /**
     * Checks the quota again and records the upload. Call this inside the transaction that stores it, since other
     * uploads may have arrived meanwhile.
     */
    public void charge(Account account, IncomingUpload upload) {
        checkQuota(account, used(account), "This", upload.bytes());
        uploads.insert(upload.id(), account.id(), upload.bytes());
        uploads.insertChecksums(upload.id(), upload.checksums());
    }

    public void checkSpace(Account account, long bytes) {
        checkQuota(account, used(account), "This", bytes);
        checkDisk(bytes);
    }

    private void checkQuota(Account account, long used, String what, long bytes) {
        long quota = quotaOf(account).orElse(Long.MAX_VALUE);
        if (bytes > quota - used) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    what + " would take you past your quota of " + ByteSizes.format(quota) + ", of which "
                            + ByteSizes.format(used)
                            + " is used or being uploaded. Delete something and empty the trash, or ask an administrator for more.");
        }
    }

    public void checkDisk(long bytes) {
        if (bytes >= folders.freeBytes()) {
            throw new RefusedException(
                    RefusedException.Kind.NOT_STORED,
                    "The server's disk is too full to store this, so nothing was changed. Empty the trash, or tell its administrator.");
        }
    }
}

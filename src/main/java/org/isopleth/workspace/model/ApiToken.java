package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * A token with which a program calls the HTTP API as one account.
 *
 * @param id the hash of the token's secret; the secret itself is not stored
 */
public record ApiToken(String id, String name, Instant created) {}

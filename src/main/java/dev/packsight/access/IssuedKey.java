package dev.packsight.access;

/**
 * A new key. This is the only time that it is shown.
 *
 * @param id the id of what was created
 * @param key the secret, to send as `Authorization: Bearer`
 */
record IssuedKey(String id, String key) {}

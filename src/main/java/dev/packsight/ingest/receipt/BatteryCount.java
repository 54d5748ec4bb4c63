package dev.packsight.ingest.receipt;

/**
 * One battery's share of an upload.
 *
 * @param battery the battery's id
 * @param created whether the upload created it
 * @param stored its rows that were stored
 * @param duplicates its rows that were stored already
 * @param rejected its rows that contradict what is stored
 */
record BatteryCount(String battery, boolean created, long stored, long duplicates, long rejected) {}

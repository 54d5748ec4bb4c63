package dev.packsight.platform;

/** Keeps users' text from being run as a formula when a CSV file is opened in a spreadsheet. */
public final class SpreadsheetText {

    private static final String GUARDED = "=+-@'\t\r";

    private SpreadsheetText() {}

    public static String guard(String text) {
        return needsGuard(text, 0) ? "'" + text : text;
    }

    /** The inverse of {@link #guard}. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && needsGuard(cell, 1) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String text, int start) {
        return text.length() > start && GUARDED.indexOf(text.charAt(start)) >= 0;
    }
}

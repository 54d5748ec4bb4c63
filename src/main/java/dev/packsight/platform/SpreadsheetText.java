package dev.packsight.platform;

import java.util.regex.Pattern;

/** Keeps users' text from being run as a formula when a CSV file is opened in a spreadsheet. */
public final class SpreadsheetText {

    /** A spreadsheet that expects another separator ignores our quotes, and starts a cell after any of these. */
    private static final String AFTER_BREAK = "(?<=[;\\t\\r\\n])";

    private static final Pattern UNGUARDED = Pattern.compile(places(""));
    private static final Pattern GUARDS = Pattern.compile(places("'"));

    private SpreadsheetText() {}

    public static String guard(String text) {
        return UNGUARDED.matcher(text).replaceAll("'");
    }

    /** The inverse of {@link #guard}. */
    public static String unguard(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARDS.matcher(cell).replaceAll("");
    }

    /** Matches the mark wherever a cell may start and a formula may follow. */
    private static String places(String mark) {
        return "(?:^|" + AFTER_BREAK + ")" + mark + "(?=[=+\\-@'\\t\\r])|" + AFTER_BREAK + mark + "(?=\")";
    }
}

package dev.packsight.platform;

import java.util.regex.Pattern;

/** The rule for ids that users choose: any text that can stand as one part of a URL's path. */
public final class Identifiers {

    private static final int MAX_LENGTH = 128;
    private static final Pattern UNROUTABLE = Pattern.compile("[/\\\\;%\\p{Cc}\\p{Zl}\\p{Zp}]|^\\.{1,2}$|^\\s|\\s$");

    private Identifiers() {}

    /** Returns the id if it is usable, and refuses it otherwise, calling it {@code what}. */
    public static String check(String what, String id) {
        if (id.isEmpty() || id.length() > MAX_LENGTH) {
            throw Problem.badRequest(
                    "The %s has %d characters, but must have from 1 to %d.".formatted(what, id.length(), MAX_LENGTH));
        }
        if (UNROUTABLE.matcher(id).find()) {
            throw Problem.badRequest("The " + what + " '" + id
                    + "' cannot stand in a URL. Leave out / \\ ; %, control characters and spaces at its ends.");
        }
        return id;
    }
}

package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.Notes;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column's cells as numbers: in the unit of its field, or as they are if it is kept under its own name. */
final class CellReader {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*([^\\d\\s.,][^\\d]{0,15})");
    /** The words of a charging flag, without case and punctuation. */
    private static final Pattern NO = Pattern.compile(
            "^(f|false|n|no|off|(ev)?connected|pluggedin|starting|driving|idle)$|^(not|no(charg|power)|dis|un(plug|conn)|inactive)|ready|complet|finish|stop|ended|wait|paus|suspend|sched|full|未充电|行驶充电|充电完成");

    private static final Pattern YES = Pattern.compile(
            "^(t|true|y|yes|on|active|(charge)?inprogress|(is|ac|dc|fast|slow|normal)?charging(ac|dc|active|inprogress)?|停车充电|充电中)$");
    private static final Pattern DISCHARGING = Pattern.compile("^(d|dis)$|dch|disch|entlad|放电");
    private static final Pattern CHARGING = Pattern.compile("^(c|cha)$|chg|charg|lade|充电");

    private final Column column;
    private final @Nullable Field field;
    private final Unit unit;
    private final Table table;
    private final Numbers numbers;
    private final Map<Integer, Boolean> chargingCodes;
    private final boolean takesAsItIs;
    private double lastCode = Double.NaN;
    private double lastFlag;
    private char[] lastWord = {};
    private double lastMeaning;
    private long values;
    private long converted;
    private long unreadable;
    private String firstUnreadable = "";

    CellReader(Column column, boolean asItIs, Table table, Numbers numbers, Layout layout) {
        this.column = column;
        field = asItIs ? null : column.field();
        unit = asItIs ? Quantity.COUNT.unit() : column.unit();
        this.table = table;
        this.numbers = numbers;
        chargingCodes = layout.chargingCodes();
        takesAsItIs = field != Field.DIRECTION && field != Field.CHARGING && !unit.converts();
    }

    double read(Row row) {
        double value = numbers.read(row, column.cell());
        if (takesAsItIs && Double.isFinite(value)) {
            values++;
            return value;
        }
        return interpret(row, value);
    }

    private double interpret(Row row, double number) {
        double value = number;
        if (value == Numbers.UNREADABLE) {
            value = readWords(row);
        } else if (field == Field.DIRECTION) {
            // Every maker has its own codes.
            value = Double.NaN;
        } else if (field == Field.CHARGING && !chargingCodes.isEmpty() && !Double.isNaN(value)) {
            value = flagOf(value);
        } else if (unit.converts() && !Double.isNaN(value)) {
            value = unit.convert(value);
            converted++;
        }
        if (Double.isInfinite(value)) {
            if (unreadable++ == 0) {
                firstUnreadable = table.place(row.line()) + " has " + Notes.quote(row.text(column.cell()));
            }
            return Double.NaN;
        }
        values += Double.isNaN(value) ? 0 : 1;
        return value;
    }

    /** Whether it is a column of numbers, and not of text that is now and then a number. */
    boolean isNumeric() {
        return values > 0 && values >= unreadable;
    }

    boolean isUnreadable() {
        return values == 0 && unreadable > 0;
    }

    String fault() {
        return firstUnreadable + " under " + Notes.quote(column.header()) + ", which is not a number.";
    }

    void report(Notes notes) {
        String header = column.header();
        if (field != null || isNumeric()) {
            notes.correct(
                    "not-a-number", header, unreadable, fault() + " Such values became missing; their rows stay.");
        }
        if (field != null) {
            String own = field.quantity().unit().label();
            notes.correct(
                    "unit",
                    header,
                    converted,
                    "Converted from " + (unit.converts() ? unit.label() : "the unit in each cell") + " to " + own
                            + ".");
            if (unreadable > 0) {
                notes.warn("not-a-number", fault() + " " + unreadable + " such values in that column became missing.");
            }
        }
    }

    /** An unknown code goes on as one that is out of range, to be counted with the sentinels. */
    private double flagOf(double code) {
        if (code != lastCode) {
            Boolean charging = chargingCodes.get((int) code);
            lastCode = code;
            lastFlag = charging == null ? 255 : charging ? 1 : 0;
        }
        return lastFlag;
    }

    private double readWords(Row row) {
        if (field == Field.CHARGING || field == Field.DIRECTION) {
            if (!row.is(column.cell(), lastWord)) {
                String text = row.text(column.cell());
                // Tesla puts the name of an enumeration before each of its values.
                String word = Headers.key(text).replaceFirst("^(detailed)?chargestate", "");
                lastWord = text.toCharArray();
                lastMeaning = field == Field.DIRECTION
                        ? direction(word)
                        : NO.matcher(word).find() ? 0 : YES.matcher(word).matches() ? 1 : Numbers.UNREADABLE;
            }
            return lastMeaning;
        }
        if (!row.looksNumeric(column.cell()) || row.end(column.cell()) - row.start(column.cell()) > 60) {
            return Numbers.UNREADABLE;
        }
        Matcher parts = WITH_UNIT.matcher(row.text(column.cell()));
        double number = parts.matches() ? numbers.read(parts.group(1), row.line()) : Numbers.UNREADABLE;
        if (!Double.isFinite(number)) {
            return Numbers.UNREADABLE;
        }
        if (field == null) {
            boolean headersUnit = parts.group(2).length() < column.header().length()
                    && Headers.key(column.header()).endsWith(Headers.key(parts.group(2)));
            return headersUnit ? number : Numbers.UNREADABLE;
        }
        Unit typed = field.quantity().unitIn(parts.group(2));
        converted += typed != null && typed.converts() ? 1 : 0;
        return typed == null ? Numbers.UNREADABLE : typed.convert(number);
    }

    private static double direction(String word) {
        return DISCHARGING.matcher(word).find() ? -1 : CHARGING.matcher(word).find() ? 1 : 0;
    }
}

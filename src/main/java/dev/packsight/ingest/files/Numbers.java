package dev.packsight.ingest.files;

import dev.packsight.platform.Problem;
import dev.packsight.platform.SpreadsheetText;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** Reads the numbers of one table, with a decimal point or a decimal comma. */
public final class Numbers {
    /** What {@link #read} gives for a cell that is neither a number nor a way to say that there is none. */
    public static final double UNREADABLE = Double.POSITIVE_INFINITY;

    /** Up to here a long and a power of ten are exact as doubles, so their quotient is rounded correctly. */
    static final int EXACT_DIGITS = 15;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();
    private static final Set<String> NOTHING =
            Set.of("nan", "-nan", "none", "null", "nil", "n/a", "na", "#n/a", "<na>", "nat", "n.a.", "-", "--", "\\n");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    /** 1,234 and 1.234 are either a fraction or a thousand. */
    private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern ACCOUNTING_MINUS = Pattern.compile("\\((\\d[\\d.,]*)\\)|(\\d[\\d.,]*)-");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d*)?");

    private final Table table;
    private boolean pointIsDecimal;
    private boolean commaIsDecimal;
    private final boolean settled;
    private long grouped;

    public Numbers(Table table, @Nullable Character decimalMark) {
        this.table = table;
        settled = decimalMark != null;
        commaIsDecimal = decimalMark != null && decimalMark == ',';
        pointIsDecimal = settled && !commaIsDecimal;
    }

    /** Rounds away the noise that arithmetic leaves on a decimal number, so that 1853.8 mV is 1.8538 V. */
    public static double tidy(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value + 0.0;
        }
        int decimals = 12 - (int) Math.floor(Math.log10(Math.abs(value)));
        return decimals < 0 || decimals >= POWERS.length
                ? value
                : Math.rint(value * POWERS[decimals]) / POWERS[decimals];
    }

    /** The number that has these digits, of which there are at most {@link #EXACT_DIGITS}. */
    static double decimal(long digits, int decimals) {
        return digits / POWERS[decimals];
    }

    static boolean meansNothing(String text) {
        return text.isEmpty() || (text.length() <= 4 && NOTHING.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** Learns the decimal mark from a cell that shows it beyond doubt. */
    public void learn(String text) {
        if (settled || TWO_WAYS.matcher(text).matches()) {
            return;
        }
        if (PLAIN.matcher(text).matches()
                || (text.contains(".")
                        && text.contains(",")
                        && GROUPED.matcher(text).matches())) {
            pointIsDecimal |= text.lastIndexOf('.') > text.lastIndexOf(',');
            commaIsDecimal |= text.lastIndexOf(',') > text.lastIndexOf('.');
        }
    }

    public boolean hasDecimalComma() {
        return commaIsDecimal;
    }

    /** How many cells had their thousands marked. */
    public long grouped() {
        return grouped;
    }

    /** The cell's number, NaN if it says that there is none, or {@link #UNREADABLE}. */
    public double read(Row row, int cell) {
        double plain = row.plainNumber(cell);
        return Double.isNaN(plain) || commaIsDecimal ? parse(row, cell) : plain;
    }

    public double read(String cell, long line) {
        if (meansNothing(cell)) {
            return Double.NaN;
        }
        if (cell.length() > 400 || Character.isLetter(cell.charAt(0))) {
            return UNREADABLE;
        }
        String text = Normalizer.normalize(SpreadsheetText.unguard(cell), Normalizer.Form.NFKC)
                .replace('\u2212', '-');
        Matcher accounting = ACCOUNTING_MINUS.matcher(text);
        text = accounting.matches() ? accounting.replaceFirst("-$1$2") : text;
        if (PLAIN.matcher(text).matches() && !(TWO_WAYS.matcher(text).matches() && marksThousands(text, line))) {
            return finite(NumberInput.parseDouble(text.replace(',', '.'), true));
        }
        Matcher groups = GROUPED.matcher(text);
        if (!groups.matches()) {
            return UNREADABLE;
        }
        grouped++;
        return finite(Double.parseDouble(text.replace(groups.group(1), "").replace(',', '.')));
    }

    private double parse(Row row, int cell) {
        if (row.isEmpty(cell)) {
            return Double.NaN;
        }
        char[] chars = row.chars();
        int start = row.start(cell);
        int end = row.end(cell);
        char mark = commaIsDecimal ? ',' : '.';
        boolean negative = chars[start] == '-';
        long mantissa = 0;
        int digits = 0;
        int markAt = -1;
        int at = negative ? start + 1 : start;
        for (; at < end; at++) {
            char c = chars[at];
            if (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
                digits++;
            } else if (c == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        if (digits > 0 && at == end && digits <= EXACT_DIGITS) {
            return decimal(negative ? -mantissa : mantissa, markAt < 0 ? 0 : end - markAt - 1);
        }
        if (digits > 0 && mark == '.' && (at == end || isExponent(chars, at, end))) {
            return finite(NumberInput.parseDouble(chars, start, end - start, true));
        }
        return read(row.text(cell), row.line());
    }

    private boolean marksThousands(String text, long line) {
        if (text.contains(".")) {
            return commaIsDecimal && !pointIsDecimal;
        }
        if (!commaIsDecimal && !pointIsDecimal && table.syntax() != Table.Syntax.SEMICOLONS) {
            throw Problem.badRequest(table.place(line) + " has the number " + text + ", whose comma may be a decimal"
                    + " mark or may mark thousands. Say which with decimalMark=comma or decimalMark=point.");
        }
        return pointIsDecimal && !commaIsDecimal;
    }

    private static boolean isExponent(char[] chars, int from, int end) {
        int at = from + 1 < end && (chars[from + 1] == '-' || chars[from + 1] == '+') ? from + 2 : from + 1;
        boolean isExponent = (chars[from] == 'e' || chars[from] == 'E') && at < end;
        for (; isExponent && at < end; at++) {
            isExponent = chars[at] >= '0' && chars[at] <= '9';
        }
        return isExponent;
    }

    /** Adding zero makes -0 the same value as 0. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value + 0.0 : UNREADABLE;
    }
}

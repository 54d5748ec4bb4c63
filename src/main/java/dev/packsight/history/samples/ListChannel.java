package dev.packsight.history.samples;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** The readings that have a value for each cell or probe. Each value is a numeric column, such as {@code cellVoltagesV.1}. */
@API(status = INTERNAL)
public enum ListChannel {
    CELL_VOLTAGES_V("cellVoltagesV"),
    PROBE_TEMPERATURES_C("probeTemperaturesC");

    private static final Pattern NUMBER = Pattern.compile("\\.[1-9]\\d{0,3}");

    private final String key;

    ListChannel(String key) {
        this.key = key;
    }

    public static Optional<ListChannel> byKey(String key) {
        return Arrays.stream(values()).filter(list -> list.key.equals(key)).findFirst();
    }

    /** Its name in the API. */
    public String key() {
        return key;
    }

    /** The column of a cell or probe, counted from 1. */
    public String column(int number) {
        return key + "." + number;
    }

    /** The number of the cell or probe that a column is for, or 0 if it is not of this list. */
    public int numberOf(String column) {
        boolean isOurs = column.startsWith(key)
                && NUMBER.matcher(column).region(key.length(), column.length()).matches();
        return isOurs ? Integer.parseInt(column.substring(key.length() + 1)) : 0;
    }
}

package dev.packsight.ingest.request;

/** The parameters of an upload, besides {@code column.<channel>} and {@code unit.<channel>}. */
public enum Parameter {
    START(
            "start",
            "an ISO 8601 time, such as 2026-07-01T08:00:00Z",
            "The instant of elapsed time zero, for a file with no clock. Without an offset it is read in timeZone."),
    TIME_ZONE(
            "timeZone",
            "a zone such as Europe/Berlin, or an offset such as +02:00",
            "The zone of times that name none, such as Europe/Berlin. Without it they are read as UTC, with a warning."),
    TIME_FORMAT(
            "timeFormat",
            "a Java pattern such as dd/MM/yyyy HH:mm, or unix, excel or elapsed",
            "How times are written: a Java pattern such as dd/MM/yyyy HH:mm, or unix, excel or elapsed for plain numbers."),
    YEAR("year", "a year from 1970 to 2199", "The year of the first row, where times have none."),
    DRIVER("driver", "text of up to 200 characters", "The driver, for rows that name none."),
    CURRENT_SIGN(
            "currentSign",
            "chargePositive or dischargePositive",
            "chargePositive or dischargePositive. Without it the sign comes from the layout, or from the data."),
    CYCLE_OFFSET("cycleOffset", "a whole number of at most a million, up or down", "Added to every cycle number."),
    OVERWRITE(
            "overwrite",
            "true or false",
            "Replace stored values that the upload contradicts, instead of rejecting its rows."),
    DRY_RUN("dryRun", "true or false", "Answer with the receipt, and store nothing."),
    DECIMAL_MARK(
            "decimalMark",
            "point or comma",
            "point or comma, for a file whose numbers all read both ways, like 1,234."),
    ENCODING(
            "encoding",
            "an encoding such as Shift_JIS",
            "The text's encoding, where it is not Unicode, Windows-1252 or GB 18030."),
    SHEET("sheet", "a sheet's name", "The one sheet of a workbook to read. Without it the data sheets are found."),
    TYPE("type", "a battery type's id", "The battery type with which unknown batteries are created."),
    TRUST_CLOCK(
            "trustClock",
            "true or false",
            "Store rows whose time looks false, such as one in the future, instead of setting them aside.");

    private final String key;
    private final String expected;
    private final String description;

    Parameter(String key, String expected, String description) {
        this.key = key;
        this.expected = expected;
        this.description = description;
    }

    public String key() {
        return key;
    }

    public String description() {
        return description;
    }

    String expected() {
        return expected;
    }
}

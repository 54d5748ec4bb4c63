package dev.packsight.life.model;

/** What a regression learns in place of the cycles left. Each errs in its own way, so their mean errs less. */
public enum Target {
    /** The root of the cycles left. */
    ROOT,
    /** The logarithm of the cycles left, which spends the splits near death. */
    LOGARITHM,
    /** The logarithm of the whole life. */
    WHOLE_LIFE,
    /** The logarithm of the cycles left over the capacity left. */
    MARGIN,
    /** The logarithm of the cycles left over those that the capacity's own trend gives. */
    TREND;

    public double encode(double cyclesLeft, State state) {
        double offset = state.offsetCycles();
        return switch (this) {
            case ROOT -> Math.sqrt(cyclesLeft);
            case LOGARITHM -> Math.log(cyclesLeft + offset);
            case WHOLE_LIFE -> Math.log(cyclesLeft + state.cycle() + 1);
            case MARGIN -> Math.log((cyclesLeft + offset) / (state.marginCycles() + offset));
            case TREND -> Math.log((cyclesLeft + offset) / (state.trendCycles() + offset));
        };
    }

    double decode(double value, State state) {
        double offset = state.offsetCycles();
        return Math.max(
                0,
                switch (this) {
                    case ROOT -> value * Math.abs(value);
                    case LOGARITHM -> Math.exp(value) - offset;
                    case WHOLE_LIFE -> Math.exp(value) - state.cycle() - 1;
                    case MARGIN -> Math.exp(value) * (state.marginCycles() + offset) - offset;
                    case TREND -> Math.exp(value) * (state.trendCycles() + offset) - offset;
                });
    }
}

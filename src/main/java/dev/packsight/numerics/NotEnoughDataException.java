package dev.packsight.numerics;

/** The data cannot support an answer. The message is for the user: it says what is missing, and the remedy. */
public class NotEnoughDataException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public NotEnoughDataException(String whatIsMissing) {
        super(whatIsMissing);
    }
}

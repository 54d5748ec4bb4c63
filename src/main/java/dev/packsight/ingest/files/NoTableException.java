package dev.packsight.ingest.files;

import dev.packsight.platform.Problem;
import org.springframework.http.HttpStatus;

/** A file holds nothing for us. Alone it is refused; beside others, such as a README in a zip, it is passed over. */
public final class NoTableException extends Problem {
    private static final long serialVersionUID = 1;

    public NoTableException(String detail) {
        super(HttpStatus.BAD_REQUEST, detail);
    }
}

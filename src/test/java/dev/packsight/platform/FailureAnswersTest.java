package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.transaction.TransactionSystemException;

class FailureAnswersTest {

    private final ProblemAnswers answers = new ProblemAnswers();
    private final MockHttpServletResponse response = new MockHttpServletResponse();

    @Test
    void aRollbackOnABrokenConnectionIsA503() throws Exception {
        Exception failure = new TransactionSystemException("rollback", new SQLException("Connection is closed"));

        assertThat(answers.failed(failure, response).getStatusCode().value()).isEqualTo(503);
        assertThat(response.getHeader("Retry-After")).isEqualTo("5");
    }

    @Test
    void anEndOfFileIsNeverTakenForAClientThatLeft() throws Exception {
        assertThat(answers.failed(new UncheckedIOException(new EOFException()), response)
                        .getStatusCode()
                        .value())
                .isEqualTo(500);
    }

    @Test
    void anAnswerThatHasBegunIsNotEndedInGoodOrder() {
        Exception failure = new DataAccessResourceFailureException("gone", new SQLException("gone", "08006"));
        response.setCommitted(true);

        assertThatThrownBy(() -> answers.failed(failure, response)).isSameAs(failure);
    }

    @Test
    void onlyTheFilesOfADeadServiceAreSwept(@TempDir Path folder) throws IOException {
        for (String name : List.of("packsight-7-1.tmp", "packsight-8-1.tmp", "packsight-notes.tmp")) {
            Files.createFile(folder.resolve(name));
        }

        Scratch.sweep(folder, pid -> pid == 7);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("packsight-8-1.tmp", "packsight-notes.tmp");
    }
}

package dev.packsight.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** Follows the Dockerfile's instructions in a directory that stands for the root, with this JDK for the base images. */
final class Image {

    private static final Map<String, String> THIS_JDK = Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "PATH",
            System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));

    private final Path root;
    private Path directory;
    private String user;
    private List<String> healthCheck;
    private List<String> entryPoint;

    Image(Path root) throws IOException {
        this.root = root;
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.setPosixFilePermissions(Files.createDirectory(temporary()), PosixFilePermissions.fromString("rwxrwxrwx"));
        for (String line :
                Files.readString(Path.of("Dockerfile")).replace("\\\n", "").split("\n")) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] parts = line.split(" ", 2);
                follow(parts[0], parts[1]);
            }
        }
    }

    Path directory() {
        return directory;
    }

    Path temporary() {
        return root.resolve("tmp");
    }

    /** Under root, this takes the image's user, who can then write nothing of the image but its /tmp. */
    Command start(Map<String, String> settings) throws IOException {
        List<String> words = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            String[] ids = user.split(":");
            words.addAll(List.of("setpriv", "--reuid", ids[0], "--regid", ids[1], "--clear-groups", "--no-new-privs"));
        }
        words.add("env");
        entryPoint.forEach(word -> words.add(word.replace("=/", "=" + root + "/")));
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(THIS_JDK);
        // The JVM takes this machine's memory for the container's.
        environment.put("JAVA_TOOL_OPTIONS", "-Xmx512m -Djava.io.tmpdir=" + temporary());
        return Command.start(directory, environment, words);
    }

    boolean isHealthy(int port) {
        return Command.succeeds(Map.of("SERVER_PORT", String.valueOf(port)), healthCheck);
    }

    private void follow(String instruction, String arguments) throws IOException {
        switch (instruction) {
            case "FROM", "LABEL", "EXPOSE" -> {}
            case "WORKDIR" -> directory = Files.createDirectories(Path.of(root + arguments));
            case "COPY" -> copy(List.of(arguments.split(" ")));
            case "RUN" -> Command.run(directory, THIS_JDK, List.of("sh", "-c", arguments));
            case "USER" -> user = arguments;
            case "HEALTHCHECK" -> healthCheck = words(arguments);
            case "ENTRYPOINT" -> entryPoint = words(arguments);
            default -> throw new IllegalArgumentException("Teach Image the instruction " + instruction);
        }
    }

    private void copy(List<String> arguments) throws IOException {
        boolean fromStage = arguments.get(0).startsWith("--from=");
        Path target = directory.resolve(arguments.get(arguments.size() - 1));
        for (String name : arguments.subList(fromStage ? 1 : 0, arguments.size() - 1)) {
            if (!fromStage) {
                assertThat(Files.readAllLines(Path.of(".dockerignore"))).contains("!" + name);
            }
            Path source = fromStage ? Path.of(root + name) : Path.of(name);
            if (Files.isDirectory(source)) {
                FileSystemUtils.copyRecursively(source, target);
            } else {
                Files.copy(source, target.resolve(source.getFileName()));
            }
        }
    }

    private static List<String> words(String arguments) {
        return List.of(JsonMapper.shared().readValue(arguments.substring(arguments.indexOf('[')), String[].class));
    }
}

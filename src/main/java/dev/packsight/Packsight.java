package dev.packsight;

import dev.packsight.database.BackupCommand;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Starts the service, or runs a command. */
@EnableScheduling
@SpringBootApplication
public class Packsight {

    public static void main(String[] args) {
        if (BackupCommand.isIn(args)) {
            System.exit(BackupCommand.run(args));
        }
        SpringApplication.run(Packsight.class, args);
    }
}

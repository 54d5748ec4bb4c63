package dev.packsight;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the service. */
@SpringBootApplication
public class Packsight {

    public static void main(String[] args) {
        SpringApplication.run(Packsight.class, args);
    }
}

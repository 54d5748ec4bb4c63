package dev.packsight.support;

import java.io.IOException;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The version in pom.xml. */
public final class ProjectVersion {

    private ProjectVersion() {}

    public static String read() throws IOException {
        return PropertiesLoaderUtils.loadAllProperties("META-INF/build-info.properties")
                .getProperty("build.version");
    }
}

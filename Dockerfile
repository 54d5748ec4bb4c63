FROM eclipse-temurin:25-jdk-noble AS build
WORKDIR /build
COPY mvnw pom.xml ./
COPY .mvn .mvn
# With no source yet, this fetches the libraries into a layer of their own. Naming the goals leaves out those of the tests.
RUN ./mvnw --batch-mode --quiet -Dquick compile jar:jar && rm -r target
COPY src/main src/main
# The excluded group is the embedded database's binaries.
RUN ./mvnw --batch-mode --quiet -Dquick -Dspring-boot.excludeGroupIds=io.zonky.test.postgres \
    compile jar:jar spring-boot:repackage
RUN java -Djarmode=tools -jar target/packsight.jar extract --layers --destination layers
# zstd would unpack its library into /tmp and run it from there, which a noexec mount forbids.
RUN jar --extract --file layers/dependencies/lib/zstd-jni-*.jar linux \
    && cp linux/"$(uname -m | sed s/x86_64/amd64/)"/libzstd-jni-*.so layers/dependencies/libzstd-jni.so

FROM eclipse-temurin:25-jre-noble
LABEL org.opencontainers.image.title="Packsight" org.opencontainers.image.description="Battery analytics for EV fleets"
WORKDIR /app
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/snapshot-dependencies/ ./
COPY --from=build /build/layers/application/ ./
# A number, so that Kubernetes can tell that it is not root. It owns nothing here, and writes only to /tmp.
USER 10001:10001
EXPOSE 8080
# The base image has bash, but no HTTP client.
HEALTHCHECK --interval=10s --timeout=15s --start-period=5m \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${SERVER_PORT:-8080} && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && test \"$status\" = 200"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "--enable-native-access=ALL-UNNAMED", "-DZstdNativePath=/app/libzstd-jni.so", "-jar", "packsight.jar"]

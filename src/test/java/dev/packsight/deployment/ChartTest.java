package dev.packsight.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.packsight.support.KnownSettings;
import dev.packsight.support.ProjectVersion;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartTest {

    private static final String DEFAULTS = "{}";
    private static final String TRIAL =
            "{postgresql: {enabled: true}, settings: {demo: true}, networkPolicy: {enabled: true}, training: {separate: true}}";
    private static final String BARE = """
            metrics: {enabled: false}
            disruptionBudget: {enabled: false}
            serviceAccount: {create: false}
            networkPolicy: {enabled: true, from: [], egress: []}
            postgresql: {enabled: true, storageClassName: fast}""";
    private static final String PRODUCTION = """
            image: {repository: images.example.com:5000/packsight, tag: "1.20", pullSecrets: [puller]}
            database: {secretName: cluster-app, urlKey: jdbc-uri}
            ownerKey: {secretName: keys}
            settings:
              rateLimit: 10000000
              corsOrigins: ["https://a.example.com", "https://b.example.com"]
              oidc: {issuer: "https://id.example.com", audience: "123"}
            autoscaling: {enabled: true}
            disruptionBudget: {maxUnavailable: 25%}
            training: {separate: true, replicas: 3, nodeSelector: {pool: compute}, tolerations: [{key: compute, operator: Exists}]}
            topologySpreadConstraints: [{maxSkew: 1, topologyKey: zone, whenUnsatisfiable: DoNotSchedule}]
            ingress: {enabled: true, className: edge, host: "*.example.com", tlsSecretName: tls, annotations: {a: b}}
            metrics: {serviceMonitor: {enabled: true, labels: {release: monitoring}}}
            networkPolicy: {enabled: true}
            podLabels: {team: fleet, app.kubernetes.io/component: mine}
            podAnnotations: {a: b}
            priorityClassName: high
            extraEnv: [{name: JAVA_TOOL_OPTIONS, value: -Xss1m}]
            extraVolumes: [{name: authority, secret: {secretName: authority}}]
            extraVolumeMounts: [{name: authority, mountPath: /authority}]""";

    @Test
    void helmFindsNothingToObjectTo() {
        LintResult lint = new Helm(Release.CHART).lint().strict().call();

        assertThat(lint.isFailed()).as(lint.getMessages().toString()).isFalse();
    }

    @ParameterizedTest(name = "{index}")
    @ValueSource(strings = {DEFAULTS, TRIAL, BARE, PRODUCTION})
    void everyKindFieldAndSettingExists(String values) throws IOException {
        Release release = Release.render(values);

        assertThat(release.unknown()).isEmpty();
        Set<String> settings = KnownSettings.all();
        assertThat(release.all(Deployment.class).stream()
                        .flatMap(deployment -> environment(deployment).keySet().stream()))
                .isNotEmpty()
                .filteredOn(name -> !settings.contains(name))
                .as("unknown to the service")
                .isEmpty();
    }

    @Test
    void aMisspeltFieldIsNoticed() {
        assertThat(Release.render("securityContext: {readOnlyRoot: true}").unknown())
                .containsExactly("Deployment.spec.template.spec.containers.securityContext.readOnlyRoot");
    }

    @ParameterizedTest(name = "{index}")
    @ValueSource(strings = {DEFAULTS, TRIAL, BARE, PRODUCTION})
    void everyPodIsLockedDownAndHoldsNoSecret(String values) {
        assertThat(Release.render(values).pods())
                .isNotEmpty()
                .extracting(PodTemplateSpec::getSpec)
                .allSatisfy(pod -> {
                    Container container = pod.getContainers().get(0);
                    assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
                    assertThat(pod.getSecurityContext().getSeccompProfile().getType())
                            .isEqualTo("RuntimeDefault");
                    assertThat(pod.getAutomountServiceAccountToken()).isFalse();
                    assertThat(pod.getEnableServiceLinks()).isFalse();
                    assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                            .isTrue();
                    assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                            .isFalse();
                    assertThat(container.getSecurityContext().getCapabilities().getDrop())
                            .containsExactly("ALL");
                    assertThat(container.getResources().getLimits()).containsKey("memory");
                    assertThat(container.getVolumeMounts())
                            .extracting("mountPath")
                            .contains("/tmp");
                    assertThat(container.getReadinessProbe()).isNotNull();
                    assertThat(container.getEnv())
                            .filteredOn(variable -> variable.getName().matches(".*(PASSWORD|KEY)"))
                            .isNotEmpty()
                            .allMatch(variable -> variable.getValue() == null);
                });
    }

    @Test
    void theDefaultsServeAndTrainWithThisVersionsImage() throws IOException {
        Release release = Release.render(DEFAULTS);
        Deployment api = release.named(Deployment.class, "");

        assertThat(release.objects())
                .extracting("kind")
                .containsExactlyInAnyOrder("Deployment", "Service", "Service", "ServiceAccount", "PodDisruptionBudget");
        assertThat(container(api).getImage()).isEqualTo("packsight:" + ProjectVersion.read());
        assertThat(container(api).getLivenessProbe().getHttpGet().getPath()).isEqualTo("/actuator/health/liveness");
        assertThat(container(api).getReadinessProbe().getHttpGet().getPath()).isEqualTo("/actuator/health/readiness");
        assertThat(environment(api))
                .containsEntry("PACKSIGHT_TRAINING", "true")
                .containsEntry("PACKSIGHT_RATE_LIMIT", KnownSettings.own().get("PACKSIGHT_RATE_LIMIT"))
                .containsEntry("SPRING_DATASOURCE_PASSWORD", "packsight/password");
    }

    @Test
    void trainingPodsTakeTheJobsAndNoRequests() {
        Release release = Release.render(PRODUCTION);
        Deployment api = release.named(Deployment.class, "");
        Deployment training = release.named(Deployment.class, "-training");

        assertThat(environment(api)).containsEntry("PACKSIGHT_TRAINING", "false");
        assertThat(environment(training)).containsEntry("PACKSIGHT_TRAINING", "true");
        assertThat(training.getSpec().getReplicas()).isEqualTo(3);
        assertThat(training.getSpec().getTemplate().getSpec().getNodeSelector()).containsEntry("pool", "compute");
        assertThat(api.getSpec().getTemplate().getSpec().getNodeSelector()).isEmpty();
        assertThat(selected(release, api.getSpec().getSelector())).containsExactly("api");
        assertThat(selected(release, training.getSpec().getSelector())).containsExactly("training");
        assertThat(selected(release, release.named(Service.class, ""))).containsExactly("api");
        assertThat(selected(
                        release,
                        release.named(PodDisruptionBudget.class, "").getSpec().getSelector()))
                .containsExactly("api");
        assertThat(selected(release, release.named(Service.class, "-metrics"))).containsExactly("api", "training");
    }

    @Test
    void productionValuesReachTheirObjects() {
        Release release = Release.render(PRODUCTION);
        Deployment api = release.named(Deployment.class, "");

        assertThat(release.all(Secret.class)).isEmpty();
        assertThat(container(api).getImage()).isEqualTo("images.example.com:5000/packsight:1.20");
        assertThat(environment(api))
                .containsEntry("SPRING_DATASOURCE_URL", "cluster-app/jdbc-uri")
                .containsEntry("PACKSIGHT_ADMIN_KEY", "keys/owner-key")
                .containsEntry("PACKSIGHT_RATE_LIMIT", "10000000")
                .containsEntry("PACKSIGHT_CORS_ORIGINS", "https://a.example.com,https://b.example.com")
                .containsEntry("PACKSIGHT_OIDC_AUDIENCE", "123");
        assertThat(api.getSpec().getReplicas()).as("left to the autoscaler").isNull();
        assertThat(release.named(HorizontalPodAutoscaler.class, "")
                        .getSpec()
                        .getScaleTargetRef()
                        .getName())
                .isEqualTo(api.getMetadata().getName());
        assertThat(release.named(Ingress.class, "")
                        .getSpec()
                        .getRules()
                        .get(0)
                        .getHttp()
                        .getPaths()
                        .get(0)
                        .getBackend()
                        .getService()
                        .getName())
                .isEqualTo(release.named(Service.class, "").getMetadata().getName());
        LabelSelector monitored =
                release.named(ServiceMonitor.class, "").getSpec().getSelector();
        assertThat(release.all(Service.class))
                .filteredOn(service -> matches(monitored, service.getMetadata().getLabels()))
                .containsExactly(release.named(Service.class, "-metrics"));
    }

    @Test
    void onlyTheServiceReachesATrialsDatabase() {
        Release release = Release.render(TRIAL);
        NetworkPolicy database = release.named(NetworkPolicy.class, "-postgresql");

        assertThat(environment(release.named(Deployment.class, "")))
                .containsEntry("SPRING_DATASOURCE_URL", "jdbc:postgresql://fleet-packsight-postgresql:5432/packsight")
                .containsEntry("SPRING_DATASOURCE_PASSWORD", "packsight/password")
                .containsEntry("PACKSIGHT_ADMIN_KEY", "packsight/owner-key");
        assertThat(release.all(Secret.class)).isEmpty();
        assertThat(selected(release, release.named(Service.class, "-postgresql")))
                .containsExactly("postgresql");
        assertThat(selected(release, database.getSpec().getPodSelector())).containsExactly("postgresql");
        assertThat(selected(
                        release,
                        database.getSpec().getIngress().get(0).getFrom().get(0).getPodSelector()))
                .containsExactly("api", "training");
    }

    @Test
    void anEmptyListOfCallersAdmitsNobody() {
        assertThat(Release.render(BARE).named(NetworkPolicy.class, "").getSpec().getIngress())
                .isNullOrEmpty();
    }

    @Test
    void theLongestReleaseNameStillGivesValidAndDistinctNames() {
        assertThat(Release.render("a".repeat(53), TRIAL).objects())
                .allSatisfy(object -> assertThat(object.getMetadata().getName()).hasSizeLessThanOrEqualTo(52))
                .extracting(object -> object.getKind() + object.getMetadata().getName())
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replica: 3                                                  | replica
            replicas: -1                                                | /replicas
            database: {password: secret}                                | password
            database: {secretName: ""}                                  | /database/secretName
            image: {tag: 1.20}                                          | /image/tag
            settings: {logFormat: xml}                                  | /settings/logFormat
            settings: {demo: "no"}                                      | /settings/demo
            settings: {corsOrigins: ["https://a.example.com/"]}         | /settings/corsOrigins
            settings: {oidc: {issuer: "https://id.example.com"}}        | /settings/oidc/audience
            settings: {oidc: {audience: packsight}}                     | /settings/oidc/audience
            resources: {limits: {memory: 2GB}}                          | /resources/limits/memory
            ingress: {enabled: true}                                    | /ingress/host
            metrics: {port: 8080}                                       | /metrics/port
            training: {separate: true, replicas: 0}                     | /training/replicas
            extraEnv: [{name: A, value: 1}]                             | /extraEnv
            autoscaling: {enabled: true, minReplicas: 5}                | above autoscaling.maxReplicas
            {autoscaling: {enabled: true}, resources: {requests: null}} | needs resources.requests.cpu
            metrics: {enabled: false, serviceMonitor: {enabled: true}}  | needs metrics.enabled
            """)
    void badValuesAreRefusedByName(String values, String named) {
        assertThatThrownBy(() -> Release.render(values)).hasMessageContaining(named);
    }

    private static Container container(Deployment deployment) {
        return deployment.getSpec().getTemplate().getSpec().getContainers().get(0);
    }

    /** Each variable's value, or its secret and key. */
    private static Map<String, String> environment(Deployment deployment) {
        return container(deployment).getEnv().stream().collect(Collectors.toMap(EnvVar::getName, variable -> {
            if (variable.getValue() != null) {
                return variable.getValue();
            }
            var secret = variable.getValueFrom().getSecretKeyRef();
            return secret.getName() + "/" + secret.getKey();
        }));
    }

    private static List<String> selected(Release release, Service service) {
        return selected(release, new LabelSelector(List.of(), service.getSpec().getSelector()));
    }

    /** The components whose pods a selector finds. */
    private static List<String> selected(Release release, LabelSelector selector) {
        return release.pods().stream()
                .map(pod -> pod.getMetadata().getLabels())
                .filter(labels -> matches(selector, labels))
                .map(labels -> labels.get("app.kubernetes.io/component"))
                .toList();
    }

    private static boolean matches(LabelSelector selector, Map<String, String> labels) {
        return labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
                && selector.getMatchExpressions().stream()
                        .allMatch(rule -> rule.getOperator().equals("In")
                                && rule.getValues().contains(labels.get(rule.getKey())));
    }
}

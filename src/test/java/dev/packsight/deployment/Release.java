package dev.packsight.deployment;

import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.BeanWrapperImpl;

/** The chart as Helm renders it, in Kubernetes' own types. */
record Release(List<HasMetadata> objects) {

    static final Path CHART = Path.of("helm").toAbsolutePath();

    private static final KubernetesSerialization KUBERNETES = new KubernetesSerialization();

    static Release render(String values) {
        return render("fleet", values);
    }

    static Release render(String name, String values) {
        try {
            refuseLookups();
            Path file = Files.writeString(Files.createTempFile("values", ".yaml"), values);
            try {
                return parse(new Helm(CHART)
                        .template()
                        .withName(name)
                        .withNamespace("batteries")
                        .withKubeVersion("1.27.0")
                        .withValuesFile(file)
                        .call());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Unlike the helm command, this library answers a template's lookup from the developer's own cluster. */
    private static void refuseLookups() throws IOException {
        try (Stream<Path> templates = Files.list(CHART.resolve("templates"))) {
            for (Path template : templates.toList()) {
                if (Files.readString(template).contains("lookup")) {
                    throw new IllegalStateException(template + " must render without a cluster");
                }
            }
        }
    }

    private static Release parse(String manifests) {
        return new Release(Stream.of(manifests.split("(?m)^---$"))
                .filter(document -> document.contains("kind:"))
                .map(document -> KUBERNETES.<HasMetadata>unmarshal(document))
                .toList());
    }

    <T extends HasMetadata> List<T> all(Class<T> kind) {
        return objects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends HasMetadata> T named(Class<T> kind, String suffix) {
        return all(kind).stream()
                .filter(object -> object.getMetadata().getName().equals("fleet-packsight" + suffix))
                .findFirst()
                .orElseThrow();
    }

    List<PodTemplateSpec> pods() {
        return Stream.concat(
                        all(Deployment.class).stream()
                                .map(owner -> owner.getSpec().getTemplate()),
                        all(StatefulSet.class).stream()
                                .map(owner -> owner.getSpec().getTemplate()))
                .toList();
    }

    /** The kinds and fields that Kubernetes does not have. */
    List<String> unknown() {
        List<String> found = new ArrayList<>();
        objects.forEach(object -> collectUnknown(object, object.getKind(), found));
        return found;
    }

    private static void collectUnknown(Object value, String place, List<String> found) {
        if (value instanceof GenericKubernetesResource) {
            found.add(place);
        } else if (value instanceof List<?> list) {
            list.forEach(item -> collectUnknown(item, place, found));
        } else if (value != null && value.getClass().getName().startsWith("io.fabric8.")) {
            BeanWrapperImpl bean = new BeanWrapperImpl(value);
            for (var property : bean.getPropertyDescriptors()) {
                String name = property.getName();
                if (name.equals("additionalProperties")) {
                    ((Map<?, ?>) bean.getPropertyValue(name)).keySet().forEach(field -> found.add(place + "." + field));
                } else if (bean.isReadableProperty(name) && bean.isWritableProperty(name)) {
                    collectUnknown(bean.getPropertyValue(name), place + "." + name, found);
                }
            }
        }
    }
}

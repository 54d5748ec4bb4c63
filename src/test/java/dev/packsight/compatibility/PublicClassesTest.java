package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

/**
 * Holds the public classes to what other code may have been written against. The set of classes is closed: a new one is
 * marked internal. With -Drecord, it writes down the members that a promised class has gained.
 */
class PublicClassesTest {
    private static final Path PROMISED = Path.of("src/test/resources/public-classes.txt");
    private static final String INDENT = "  ";
    private static final String ABSTRACT = "abstract ";

    @Test
    void publicClassesKeepTheirMembers() throws IOException {
        SortedMap<String, Set<String>> now = new TreeMap<>();
        JavaClasses source = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.packsight");
        source.stream()
                .map(JavaClass::reflect)
                .filter(PublicClassesTest::isPromised)
                .forEach(type -> now.put(type.getName(), members(type)));
        Map<String, Set<String>> promised = parse(Files.readAllLines(PROMISED));

        assertThat(breaks(promised, now))
                .as("This breaks what %s promises. Keep the old beside the new.", PROMISED)
                .isEmpty();
        assertThat(now.keySet().stream().filter(type -> !promised.containsKey(type)))
                .as("Make a new class package-private, or mark it @API(status = INTERNAL).")
                .isEmpty();
        if (Boolean.getBoolean("record")) {
            Files.write(PROMISED, lines(now));
        } else {
            assertThat(promised.equals(now))
                    .withFailMessage(
                            "Nothing is broken, but %s is out of date. Run ./mvnw -Dquick test -Dtest=PublicClassesTest -Drecord and commit it.",
                            PROMISED)
                    .isTrue();
        }
    }

    @Test
    void aLostMemberAndANewDutyAreBreaksAndANewMemberIsNone() {
        Map<String, Set<String>> promised = Map.of("Task", members(Runnable.class));

        assertThat(breaks(promised, Map.of())).containsExactly("Task lost abstract run(): void");
        assertThat(breaks(promised, Map.of("Task", Set.of("abstract run(): void", "abstract stop(): void"))))
                .containsExactly("Task now requires abstract stop(): void");
        assertThat(breaks(promised, Map.of("Task", Set.of("abstract run(): void", "stop(): void"))))
                .isEmpty();
    }

    @Test
    void anInternalMemberIsNoPromise() {
        assertThat(members(PartlyInternal.class)).containsExactly("abstract duty(): void", "promised(): void");
    }

    interface PartlyInternal {
        default void promised() {}

        @API(status = API.Status.INTERNAL)
        default void internal() {}

        @API(status = API.Status.INTERNAL)
        void duty();
    }

    private static List<String> breaks(Map<String, Set<String>> promised, Map<String, Set<String>> now) {
        List<String> breaks = new ArrayList<>();
        promised.forEach((type, before) -> {
            Set<String> after = now.getOrDefault(type, Set.of());
            before.stream()
                    .filter(member -> !after.contains(member))
                    .forEach(lost -> breaks.add(type + " lost " + lost));
            after.stream()
                    .filter(member -> member.startsWith(ABSTRACT) && !before.contains(member))
                    .forEach(duty -> breaks.add(type + " now requires " + duty));
            if (before.isEmpty() && !now.containsKey(type)) {
                breaks.add(type + " is gone");
            }
        });
        return breaks;
    }

    private static boolean isPromised(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !isInternal(type)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static boolean isInternal(AnnotatedElement element) {
        API mark = element.getAnnotation(API.class);
        return mark != null && mark.status() == API.Status.INTERNAL;
    }

    /** Without what every record and enum has. */
    private static Set<String> members(Class<?> type) {
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(parent -> "is " + name(parent))
                .filter(parent -> !parent.matches("is (Object|Record|Enum<.*)"));
        Stream<String> fields = Arrays.stream(type.getDeclaredFields())
                .filter(PublicClassesTest::isOpen)
                .map(field -> field.isEnumConstant()
                        ? field.getName()
                        : prefix(field) + field.getName() + ": " + name(field.getGenericType()));
        Stream<String> constructors = Arrays.stream(type.getDeclaredConstructors())
                .filter(PublicClassesTest::isOpen)
                .map(constructor -> "new" + parameters(constructor));
        Stream<String> methods = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> isOpen(method) && !isImplied(method))
                .map(method -> prefix(method) + method.getName() + parameters(method) + ": "
                        + name(method.getGenericReturnType()));
        return Stream.of(parents, fields, constructors, methods)
                .flatMap(members -> members)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** An abstract method binds those who implement it, however it is marked. */
    private static <M extends Member & AnnotatedElement> boolean isOpen(M member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && !member.isSynthetic()
                && (!isInternal(member) || Modifier.isAbstract(member.getModifiers()));
    }

    private static boolean isImplied(Method method) {
        return method.getName().matches("equals|hashCode|toString")
                || (method.getDeclaringClass().isEnum() && method.getName().matches("values|valueOf"));
    }

    private static String prefix(Member member) {
        return Modifier.isStatic(member.getModifiers())
                ? "static "
                : Modifier.isAbstract(member.getModifiers()) ? ABSTRACT : "";
    }

    private static String parameters(Executable executable) {
        return Arrays.stream(executable.getGenericParameterTypes())
                .map(PublicClassesTest::name)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("dev\\.packsight\\.|java\\.(?:[a-z]+\\.)+", "");
    }

    private static Map<String, Set<String>> parse(List<String> lines) {
        Map<String, Set<String>> types = new TreeMap<>();
        Set<String> members = new TreeSet<>();
        for (String line : lines) {
            if (line.startsWith(INDENT)) {
                members.add(line.strip());
            } else {
                members = new TreeSet<>();
                types.put(line, members);
            }
        }
        return types;
    }

    private static List<String> lines(SortedMap<String, Set<String>> types) {
        List<String> lines = new ArrayList<>();
        types.forEach((type, members) -> {
            lines.add(type);
            members.forEach(member -> lines.add(INDENT + member));
        });
        return lines;
    }
}

package dev.taut;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.taut.runtime.Internal;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the Java API against a record of each release's, so that no program of a user breaks. */
class PublicApiTest {
  private static final Pattern STABLE =
      Pattern.compile(
          "dev\\.taut\\.(api\\..*|lang\\.TautStandaloneSetup|lang\\.diagnostic\\.(Finding|Code|Severity|Place)"
              + "|runtime\\.(problem|engine)\\.[^.]*|runtime\\..*\\.(ProblemFiles|InputException|Method))");

  @Test
  void allThatWasReleasedIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/api-0.1.0.txt"));
    assertThat(released).hasSizeGreaterThan(200);
    assertThat(released.stream().filter(Predicate.not(signatures()::contains))).isEmpty();
  }

  /** Prints the record of the Taut on the class path. */
  public static void main(String[] unused) {
    signatures().forEach(System.out::println);
  }

  private static Set<String> signatures() {
    Set<String> lines = new TreeSet<>();
    for (JavaClass found : new ClassFileImporter().importPackages("dev.taut")) {
      if (STABLE.matcher(found.getName()).matches() && isOffered(found.reflect())) {
        describe(found.reflect())
            .map(line -> line.replaceAll("dev\\.taut\\.|java\\.lang\\.", ""))
            .forEach(lines::add);
      }
    }
    return lines;
  }

  private static boolean isOffered(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  /** What a user must implement is one line, so that adding to it is a break too. */
  private static Stream<String> describe(Class<?> type) {
    String name = type.getName();
    List<String> lines = new ArrayList<>();
    lines.add(
        name + (type.isRecord() ? " is a record" : " extends " + type.getGenericSuperclass()));
    Arrays.stream(type.getGenericInterfaces())
        .forEach(face -> lines.add(name + " implements " + face.getTypeName()));
    if (!Modifier.isFinal(type.getModifiers())) {
      lines.add(
          name
              + " demands "
              + offered(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Member::getName)
                  .sorted()
                  .toList());
    }
    offered(type.getDeclaredConstructors()).forEach(made -> lines.add(made.toGenericString()));
    offered(type.getDeclaredMethods()).forEach(method -> lines.add(method.toGenericString()));
    offered(type.getDeclaredFields()).forEach(field -> lines.add(field.toGenericString()));
    return lines.stream().map(line -> line.replaceAll("\\b(public|final|synchronized) ", ""));
  }

  private static <T extends AccessibleObject & Member> Stream<T> offered(T[] members) {
    return Arrays.stream(members)
        .filter(
            member ->
                Modifier.isPublic(member.getModifiers())
                    && !member.isSynthetic()
                    && !member.isAnnotationPresent(Internal.class));
  }
}

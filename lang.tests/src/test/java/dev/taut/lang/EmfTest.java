package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.taut.Sandbox;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Goal;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.TautFactory;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model is an ordinary EMF resource, which a program can walk, change and save. */
class EmfTest {
  @TempDir Path folder;

  private Resource load(Path file) {
    return new TautStandaloneSetup()
        .createInjectorAndDoEMFRegistration()
        .getInstance(XtextResourceSet.class)
        .getResource(URI.createFileURI(file.toAbsolutePath().toString()), true);
  }

  @Test
  void aChangedModelIsSavedWithItsCommentsAndItsData() throws IOException {
    Sandbox box = new Sandbox(folder);
    Resource resource =
        load(
            box.write(
                "a.mod",
                """
                set I; param p{I};
                var x{i in I} >= 0, <= p[i]; # tonnes
                minimize z: sum{i in I} x[i] + 1;
                data; set I := a b; param p := a 2 b 3;
                """));
    Model model = (Model) resource.getContents().get(0);
    VariableDeclaration x = (VariableDeclaration) model.getStatements().get(2);
    ObjectiveDeclaration z = (ObjectiveDeclaration) model.getStatements().get(3);
    x.setName("make");
    EcoreUtil2.getAllContentsOfType(x, Dummy.class).get(0).setName("k");
    z.setGoal(Goal.MAXIMIZE);
    ((Arithmetic) z.getValue()).getOperators().set(0, Operator.SUBTRACT);
    Attribute whole = TautFactory.eINSTANCE.createAttribute();
    whole.setKind(Trait.INTEGER);
    x.getAttributes().add(whole);
    resource.save(Map.of());
    assertThat(box.read("a.mod")).contains("var make{k in I}", "p[k]", "integer", "# tonnes");
    assertThat(box.taut("solve a.mod").out()).startsWith("Optimal: z = 4\n");
  }

  @Test
  void everyExampleSurvivesWithoutItsText() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples/src/main/taut"))) {
      for (Path file : files.filter(name -> name.toString().endsWith(".mod")).toList()) {
        Resource original = load(file);
        Resource copy = load(new Sandbox(folder).write("copy.mod", ""));
        copy.getContents().set(0, EcoreUtil.copy(original.getContents().get(0)));
        copy.save(Map.of());
        assertThat(
                EcoreUtil.equals(
                    original.getContents(), load(folder.resolve("copy.mod")).getContents()))
            .as(file.toString())
            .isTrue();
      }
    }
  }

  @Test
  void aModelWithErrorsIsNotSaved() {
    Sandbox box = new Sandbox(folder);
    Resource resource = load(box.write("a.mod", "var x; var 3;"));
    assertThatIOException().isThrownBy(() -> resource.save(Map.of()));
    assertThat(box.read("a.mod")).isEqualTo("var x; var 3;");
  }
}

package dev.taut.lang.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Injector;
import dev.taut.Sandbox;
import dev.taut.lang.TautStandaloneSetup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.GeneratorDelegate;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the validator and the generator as xtext-maven-plugin does. */
class TautGeneratorTest {
  private static final Injector LANGUAGE =
      new TautStandaloneSetup().createInjectorAndDoEMFRegistration();
  private static final String MODEL = "var x >= 1; minimize z: x;\ns.t. c: x >= 0;";

  @TempDir Path folder;

  private Resource load(String name) {
    return LANGUAGE
        .getInstance(XtextResourceSet.class)
        .getResource(URI.createFileURI(folder.resolve(name).toString()), true);
  }

  private void generate(String name) {
    JavaIoFileSystemAccess access = LANGUAGE.getInstance(JavaIoFileSystemAccess.class);
    access.setOutputPath(folder.resolve("out").toString());
    LANGUAGE.getInstance(GeneratorDelegate.class).generate(load(name), access, null);
  }

  @Test
  void issuesHaveTheirLineAndTheSeverityThatIsSet() {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", MODEL);
    box.write("taut.properties", "severity.redundant-constraint = error");
    assertThat(
            LANGUAGE
                .getInstance(IResourceValidator.class)
                .validate(load("a.mod"), CheckMode.ALL, null))
        .map(issue -> issue.getLineNumber() + " " + issue.getSeverity() + " " + issue.getCode())
        .containsExactly("2 ERROR redundant-constraint");
  }

  @Test
  void noOutputGoesStale() throws IOException {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", MODEL);
    box.write("b.mod", MODEL);
    box.write("taut.properties", "generate = mps, solution");
    generate("a.mod");
    generate("b.mod");
    box.write("out/notes.txt", "not Taut's");
    assertThat(folder.resolve("out").toFile().list())
        .contains("a.mps", "a.solution.csv", "b.mps", "b.solution.csv");
    Files.delete(folder.resolve("b.mod"));
    box.write("taut.properties", "generate = lp");
    generate("a.mod");
    assertThat(folder.resolve("out").toFile().list())
        .containsOnly("a.lp", "notes.txt", ".taut-outputs");
  }

  private List<Issue> validate(String name) {
    return LANGUAGE.getInstance(IResourceValidator.class).validate(load(name), CheckMode.ALL, null);
  }

  @Test
  void aMissingSolutionIsAnErrorOfTheValidatorSoThatABuildMayGoOn() {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", MODEL.replace("minimize", "maximize"));
    box.write("taut.properties", "generate = mps, solution");
    assertThat(validate("a.mod"))
        .map(issue -> issue.getSeverity() + " " + issue.getCode())
        .contains("ERROR unbounded");
    generate("a.mod");
    assertThat(folder.resolve("out").toFile().list()).containsOnly("a.mps", ".taut-outputs");
  }

  @Test
  void resultsAreAFolderOfTables() {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", "var x{k in 1..2} >= k; minimize z: x[1] + 3 * x[2];");
    box.write("taut.properties", "generate = results");
    generate("a.mod");
    assertThat(folder.resolve("out").toFile().list()).containsOnly("a.results", ".taut-outputs");
    assertThat(box.read("out/a.results/x.csv")).isEqualTo("k,value,reduced_cost\n1,1,1\n2,2,3\n");
  }

  @Test
  void anIssueHasItsWholeRangeAlsoInData() {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", "param p;\nvar x <= p; maximize z: x;");
    box.write("a.dat", "\nparam oops := 1;");
    Issue issue = validate("a.mod").get(0);
    assertThat(
            List.of(
                issue.getOffset(),
                issue.getLength(),
                issue.getLineNumberEnd(),
                issue.getColumnEnd()))
        .containsExactly(7, 4, 2, 11);
  }

  @Test
  void everyOutputGoesThroughTheFileSystemAccess() {
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", MODEL + "solve; printf '%d', x > 'r/x.txt'; printf 'done';");
    box.write("taut.properties", "generate = lp, solution");
    InMemoryFileSystemAccess memory = new InMemoryFileSystemAccess();
    LANGUAGE.getInstance(GeneratorDelegate.class).generate(load("a.mod"), memory, null);
    assertThat(memory.getAllFiles().keySet())
        .map(name -> name.replace("DEFAULT_OUTPUT", ""))
        .containsOnly("a.lp", "a.solution.csv", "a.printed.txt", "r/x.txt", ".taut-outputs");
    assertThat(folder.toFile().list()).containsOnly("a.mod", "taut.properties");
  }

  @Test
  void anIncrementalBuilderIsToldOfAnOutputThatItWillMiss() {
    List<File> added = new ArrayList<>();
    LANGUAGE
        .getInstance(JavaIoFileSystemAccess.class)
        .withCallBack(
            new JavaIoFileSystemAccess.IFileCallback() {
              @Override
              public void fileAdded(File file) {
                added.add(file);
              }

              @Override
              public void fileDeleted(File file) {
                added.remove(file);
              }
            });
    assertThat(added).singleElement().matches(File::isFile);
  }
}

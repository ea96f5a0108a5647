package dev.taut.lang.instantiate;

import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.Guard;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.SetEntity;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.InputTable;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Solve;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the statements of a model that has passed the type check. A statement that fails is
 * reported, and the others still run, so that independent errors come together.
 */
public final class Interpreter {
  private final Run run;
  private final ModelData data;
  private final Model model;
  private final List<Finding> findings = new ArrayList<>();
  private final Set<Object> causes = new HashSet<>();
  private boolean hasFinished;

  public Interpreter(Model model, ModelData data, Guard guard, long seed) {
    this.model = model;
    this.data = data;
    this.run = new Run(model, data, guard, seed);
  }

  /**
   * After an error the statements run only to find more errors, and what they print may be wrong.
   */
  private Consumer<String> untilError(Consumer<String> stream) {
    return text -> {
      if (findings.isEmpty()) {
        stream.accept(text);
      }
    };
  }

  /** The state of the run. Whoever uses it holds this object's lock. */
  public Run run() {
    return run;
  }

  /** The errors so far. */
  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** Runs the statements before {@code solve}. There is no instance if one of them fails. */
  public Optional<Instance> instantiate(String name, ModelFiles files, Console console) {
    Assembly assembly = new Assembly(run);
    runStatements(
        model.getStatements().stream()
            .takeWhile(statement -> !(statement instanceof Solve))
            .toList(),
        assembly::add,
        files,
        console);
    return findings.isEmpty() ? Optional.of(assembly.finish(name)) : Optional.empty();
  }

  /** Runs the statements after {@code solve}, anew for each solution, and gives their errors. */
  public synchronized List<Finding> finish(Answer answer, ModelFiles files, Console console) {
    List<Statement> rest =
        model.getStatements().stream()
            .dropWhile(statement -> !(statement instanceof Solve))
            .skip(1)
            .toList();
    if (hasFinished) {
      findings.clear();
      causes.clear();
      rest.forEach(this::forget);
    }
    hasFinished = true;
    run.matrix().setAnswer(answer);
    runStatements(rest, declaration -> {}, files, console);
    return List.copyOf(findings);
  }

  /** The values of a {@code display} of one item, without the other statements after solve. */
  public synchronized Map<String, Object> show(Answer answer, Display display, String name) {
    run.matrix().setAnswer(answer);
    return ShownValues.of(run, display, name);
  }

  /** Drops what a statement has computed from an earlier solution. */
  private void forget(Statement statement) {
    if (statement instanceof InputTable table) {
      filledBy(table).forEach(data::forget);
      filledBy(table).forEach(run::forget);
    }
    run.forget(statement);
  }

  public synchronized void requireMember(Declaration declaration, long[] subscripts) {
    run.entity(declaration).requireMember(subscripts);
  }

  /** How many members a declaration has, if the run has shown it. A plain set counts its tuples. */
  public OptionalInt memberCount(Declaration declaration) {
    Entity<?> entity = declaration instanceof SosDeclaration ? null : run.entity(declaration);
    if (entity == null || !entity.isUsed()) {
      return OptionalInt.empty();
    }
    boolean isPlainSet = declaration.getDomain() == null && entity.size() == 1;
    return OptionalInt.of(
        entity instanceof SetEntity set && isPlainSet ? set.tuples(0).size() : entity.size());
  }

  private void runStatements(
      List<Statement> statements,
      Consumer<Declaration> declare,
      ModelFiles files,
      Console console) {
    Actions actions =
        new Actions(
            run, data, files, new Console(untilError(console.out()), untilError(console.error())));
    for (Statement statement : statements) {
      if (findings.size() >= 5 * Limits.ERRORS) {
        return;
      }
      try {
        if (statement instanceof Declaration declaration) {
          declare.accept(declaration);
        } else {
          actions.compile(statement, new Compiler(run, statement)).run();
        }
      } catch (ModelError error) {
        if (causes.add(error.root())) {
          findings.addAll(error.findings());
        }
        if (statement instanceof InputTable table) {
          // What a failed table should have filled lacks data for that reason alone.
          filledBy(table).forEach(causes::add);
        }
      } catch (StackOverflowError overflow) {
        findings.add(
            Finding.of(
                Code.LIMIT_EXCEEDED,
                Places.of(statement),
                "the recursion that this needs is too deep for the stack"));
        return;
      }
    }
  }

  private static Stream<Declaration> filledBy(InputTable table) {
    return Stream.concat(
            Stream.ofNullable(table.getSet()), table.getFields().stream().map(Field::getValue))
        .map(name -> (Declaration) ((Reference) name).getTarget());
  }
}

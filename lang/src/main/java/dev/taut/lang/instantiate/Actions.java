package dev.taut.lang.instantiate;

import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.evaluate.Breach;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.table.Tables;
import dev.taut.lang.taut.Check;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.For;
import dev.taut.lang.taut.InputTable;
import dev.taut.lang.taut.OutputTable;
import dev.taut.lang.taut.Printf;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.PrintFormat;
import dev.taut.runtime.io.InputException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** Compiles the statements that do something: check, display, printf, for and table. */
final class Actions {
  private final Run run;
  private final ModelFiles files;
  private final Tables tables;
  private final Console console;

  Actions(Run run, ModelData data, ModelFiles files, Console console) {
    this.run = run;
    this.files = files;
    this.tables = new Tables(data, files, run.guard()::store);
    this.console = console;
  }

  Runnable compile(Statement statement, Compiler compiler) {
    Loop domain = compiler.loop(Entry.domainOf(statement));
    Runnable work;
    if (statement instanceof Check check) {
      BooleanSupplier condition = compiler.condition(check.getCondition());
      work =
          forEach(
              domain,
              () -> {
                if (!condition.getAsBoolean()) {
                  run.note(Places.of(check.getCondition()), new Breach.FailedCheck(check));
                  throw new ModelError(
                      Code.CHECK_FAILED,
                      Places.of(check.getCondition()),
                      "the check " + Places.excerpt(check.getCondition()) + " fails");
                }
              });
    } else if (statement instanceof Display display) {
      work = forEach(domain, display(display, compiler));
    } else if (statement instanceof Printf printf) {
      work = printf(printf, domain, compiler);
    } else if (statement instanceof For loop) {
      List<Runnable> body =
          loop.getBody().stream().map(action -> compile(action, compiler)).toList();
      work = forEach(domain, () -> body.forEach(Runnable::run));
    } else if (statement instanceof InputTable table) {
      work = () -> tables.read(table, texts(table.getArguments(), compiler));
    } else {
      work = outputTable((OutputTable) statement, domain, compiler);
    }
    return () -> {
      try {
        work.run();
      } catch (BadValue bad) {
        throw new ModelError(Code.EVALUATION_ERROR, Places.of(statement), bad.reason());
      } catch (InputException fault) {
        throw new ModelError(Code.FILE_ERROR, Places.of(statement), fault.toString());
      }
    };
  }

  private static Runnable forEach(Loop domain, Runnable body) {
    return () -> {
      for (domain.start(); domain.next(); ) {
        try {
          body.run();
        } catch (ModelError error) {
          String indices = domain.describe();
          throw indices.isEmpty() ? error : error.within("the case " + indices);
        }
      }
    };
  }

  private Runnable display(Display display, Compiler compiler) {
    Displays displays = new Displays(run, compiler);
    List<Consumer<List<String>>> items = display.getItems().stream().map(displays::item).toList();
    String heading = "Display statement at line " + Places.of(display).line();
    return () -> {
      List<String> lines = new ArrayList<>(List.of(heading));
      items.forEach(item -> item.accept(lines));
      lines.forEach(line -> console.out().accept(line + "\n"));
    };
  }

  private Runnable printf(Printf printf, Loop domain, Compiler compiler) {
    Supplier<String> format = compiler.text(printf.getFormat());
    List<Function<PrintFormat.Conversion, String>> arguments =
        printf.getArguments().stream().map(argument -> argument(argument, compiler)).toList();
    Supplier<String> file =
        printf.getFile() == null ? () -> "/dev/stdout" : fileName(printf, compiler);
    Map<String, PrintFormat> parsed = new HashMap<>();
    StringBuilder line = new StringBuilder();
    return () -> {
      Consumer<String> target = open(file.get(), printf.isAppends());
      forEach(
              domain,
              () -> {
                if (parsed.size() > 100) {
                  parsed.clear();
                }
                line.setLength(0);
                parsed
                    .computeIfAbsent(format.get(), PrintFormat::new)
                    .print(
                        line,
                        arguments.size(),
                        (conversion, k) -> arguments.get(k).apply(conversion));
                target.accept(line.toString());
              })
          .run();
    };
  }

  private static Supplier<String> fileName(Printf printf, Compiler compiler) {
    for (Reference used : EcoreUtil2.eAllOfType(printf.getFile(), Reference.class)) {
      if (printf.getDomain() != null
          && EcoreUtil.isAncestor(printf.getDomain(), used.getTarget())) {
        throw new ModelError(
            Code.EVALUATION_ERROR,
            Places.of(used),
            "the file's name cannot depend on this statement's indices; put them in a `for`");
      }
    }
    return compiler.text(printf.getFile());
  }

  private Function<PrintFormat.Conversion, String> argument(
      Expression argument, Compiler compiler) {
    if (run.types().of(argument).is(Type.Kind.LOGICAL)) {
      BooleanSupplier condition = compiler.condition(argument);
      return conversion ->
          conversion.takesText()
              ? conversion.apply(condition.getAsBoolean() ? "T" : "F")
              : conversion.apply(condition.getAsBoolean() ? 1 : 0);
    }
    Supplier<String> text = compiler.text(argument);
    DoubleSupplier number = compiler.number(argument);
    return conversion ->
        conversion.takesText()
            ? conversion.apply(text.get())
            : conversion.apply(number.getAsDouble());
  }

  private Consumer<String> open(String file, boolean appends) {
    return switch (file) {
      case "/dev/stdout" -> console.out();
      case "/dev/stderr" -> console.error();
      case "/dev/null" -> Console.SILENT.out();
      default -> {
        ByteArrayOutputStream bytes = files.write(file, appends);
        yield text -> {
          run.guard().store(1 + text.length() / Long.BYTES);
          bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        };
      }
    };
  }

  private Runnable outputTable(OutputTable table, Loop domain, Compiler compiler) {
    List<LongSupplier> fields =
        table.getFields().stream().map(field -> compiler.symbol(field.getValue())).toList();
    return () -> {
      List<long[]> records = new ArrayList<>();
      forEach(
              domain,
              () -> {
                run.guard().store(fields.size());
                records.add(fields.stream().mapToLong(LongSupplier::getAsLong).toArray());
              })
          .run();
      tables.write(table, texts(table.getArguments(), compiler), records);
    };
  }

  private static List<String> texts(List<Expression> arguments, Compiler compiler) {
    return arguments.stream().map(argument -> compiler.text(argument).get()).toList();
  }
}

package dev.taut.lang.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.taut.lang.data.Area;
import dev.taut.lang.data.Doubt;
import dev.taut.lang.data.GivenSet;
import dev.taut.lang.data.GivenTable;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.InputTable;
import dev.taut.lang.taut.OutputTable;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.NumberText;
import dev.taut.lang.value.Symbols;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Carries out {@code table} statements, once their arguments are known. */
public final class Tables {
  private static final String TOTAL =
      "the last row holds the sums of those above it, and is read as data; delete it if it is a total";

  private final ModelData data;
  private final ModelFiles files;
  private final IntConsumer spend;
  private final Map<Path, WorkbookReader> workbooks = new HashMap<>();

  /** The consumer is told of the cells that are read, and may stop the run. */
  public Tables(ModelData data, ModelFiles files, IntConsumer spend) {
    this.data = data;
    this.files = files;
    this.spend = spend;
  }

  /** Reads a table into its set and parameters. The first argument is the driver. */
  public void read(InputTable statement, List<String> arguments) {
    List<ParameterDeclaration> parameters =
        statement.getFields().stream()
            .map(field -> (ParameterDeclaration) ((Reference) field.getValue()).getTarget())
            .toList();
    GivenTable table =
        data.table(statement, arguments, () -> load(statement, arguments, parameters));
    GivenSet set =
        statement.getSet() == null
            ? null
            : data.give(
                (SetDeclaration) statement.getSet().getTarget(),
                new long[0],
                table.place(),
                table.layout());
    table.fill(
        set,
        parameters.stream()
            .map(parameter -> data.give(parameter, table.place(), table.layout()))
            .toList());
  }

  private GivenTable load(
      InputTable statement, List<String> arguments, List<ParameterDeclaration> parameters) {
    List<String> fields = new ArrayList<>(statement.getKeys());
    statement.getFields().forEach(field -> fields.add(name(field)));
    int keys = statement.getKeys().size();
    boolean[] numeric = new boolean[fields.size()];
    for (int field = keys; field < numeric.length; field++) {
      numeric[field] = !Declarations.has(parameters.get(field - keys), Trait.SYMBOLIC);
    }
    IntPredicate isNumeric = field -> numeric[field];
    TableRecords table = records(statement, arguments, new Wanted(fields, isNumeric, spend));
    List<String> names = new ArrayList<>(fields);
    parameters.forEach(declaration -> names.add(declaration.getName()));
    TotalRow.in(table, isNumeric)
        .ifPresent(label -> data.doubt(new Doubt(table.place(label), TOTAL, names)));

    long[] symbols = new long[Math.multiplyExact(table.rows().size(), fields.size())];
    int[] linesAndColumns = new int[2 * symbols.length];
    int at = 0;
    for (List<Cell> row : table.rows()) {
      for (int field = 0; field < row.size(); field++, at++) {
        Cell cell = row.get(field);
        if (cell.text().isEmpty() && !cell.isText()) {
          throw table.fault(cell, "the field `" + fields.get(field) + "` is empty");
        }
        symbols[at] = symbol(cell, numeric[field]);
        linesAndColumns[2 * at] = cell.line();
        linesAndColumns[2 * at + 1] = cell.column();
      }
    }
    return new GivenTable(table.whole(), table.layout(), keys, symbols, linesAndColumns);
  }

  private TableRecords records(InputTable statement, List<String> arguments, Wanted wanted) {
    TableDriver driver = TableDriver.of(arguments);
    if (driver.isSql()) {
      return new SqlTables(driver, arguments, Places.of(statement), files).read(wanted);
    }
    Path file = files.locate(arguments.get(1));
    if (driver == TableDriver.XLSX) {
      WorkbookReader workbook =
          workbooks.computeIfAbsent(
              file, unused -> new WorkbookReader(file, files.readBytes(file)));
      Area area =
          workbook.area(
              arguments.stream().skip(2).findFirst(), statement.getLabel(), wanted.fields());
      return workbook.read(area, wanted, found -> files.noteRead(file, found));
    }
    return driver == TableDriver.CSV
        ? CsvTables.read(file, files.readText(file), wanted.fields(), wanted.isNumeric())
        : DbaseTables.read(file, files.readBytes(file), wanted.fields());
  }

  /** Writes one record for each array of values. The first argument is the driver. */
  public void write(OutputTable statement, List<String> arguments, List<long[]> records) {
    TableDriver driver = TableDriver.of(arguments);
    List<String> names = statement.getFields().stream().map(Tables::name).toList();
    String third = arguments.size() > 2 ? arguments.get(2) : "";
    Grid grid =
        new Grid(
            statement.getLabel(),
            names,
            records.size(),
            index -> Arrays.stream(records.get(index)).mapToObj(data.symbols()::boxed).toList());
    if (driver.isSql()) {
      new SqlTables(driver, arguments, Places.of(statement), files).write(grid);
    } else if (driver == TableDriver.XLSX) {
      writeSheet(arguments.get(1), third.isEmpty() ? grid : grid.named(third));
    } else {
      byte[] bytes =
          driver == TableDriver.CSV
              ? csv(names, records)
              : DbaseTables.write(third, names, records, data.symbols());
      files.write(arguments.get(1), false).writeBytes(bytes);
    }
  }

  private void writeSheet(String name, Grid table) {
    Path file = files.locate(name);
    List<Grid> tables = List.of(table);
    files.amend(
        name,
        old ->
            old.length == 0
                ? WorkbookWriter.create(tables)
                : WorkbookWriter.amend(file, old, tables, true, area -> requireUnread(file, area)));
    workbooks.clear();
  }

  private void requireUnread(Path file, Area area) {
    for (Area read : files.areasRead(file)) {
      if (read.overlaps(area)) {
        throw SheetPatch.refusal(read.toString(), "is an input of the model");
      }
    }
  }

  private byte[] csv(List<String> names, List<long[]> records) {
    QuoteStrategy stringsOnly =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int field, String value) {
            return line > 1 && !Symbols.isNumber(records.get(line - 2)[field]);
          }
        };
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(stringsOnly)
            .build(bytes)) {
      writer.writeRecord(names);
      records.forEach(
          record ->
              writer.writeRecord(Arrays.stream(record).mapToObj(data.symbols()::text).toList()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private long symbol(Cell cell, boolean wantsNumber) {
    double number = cell.isText() && !wantsNumber ? Double.NaN : NumberText.parse(cell.text());
    return Double.isFinite(number)
        ? Symbols.ofNumber(number)
        : data.symbols().ofString(cell.text());
  }

  private static String name(Field field) {
    return Declarations.fieldName(field).orElseThrow();
  }
}

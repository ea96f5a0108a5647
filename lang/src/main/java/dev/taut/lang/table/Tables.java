package dev.taut.lang.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.taut.lang.data.Doubt;
import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.data.GivenSet;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.InputTable;
import dev.taut.lang.taut.OutputTable;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.NumberText;
import dev.taut.lang.value.Symbols;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Carries out {@code table} statements, once their arguments are known. */
public final class Tables {
  private static final String CSV = "CSV";
  private static final String XBASE = "xBASE";
  private static final String TOTAL =
      "the last row holds the sums of those above it, and is read as data; delete it if it is a total";

  private final ModelData data;
  private final ModelFiles files;

  public Tables(ModelData data, ModelFiles files) {
    this.data = data;
    this.files = files;
  }

  /** Reads a table into its set and parameters. The first argument is the driver. */
  public void read(InputTable statement, List<String> arguments) {
    boolean isCsv = isCsv(arguments);
    List<String> fields = new ArrayList<>(statement.getKeys());
    statement.getFields().forEach(field -> fields.add(name(field)));
    int keys = statement.getKeys().size();
    List<ParameterDeclaration> declarations =
        statement.getFields().stream()
            .map(field -> (ParameterDeclaration) ((Reference) field.getValue()).getTarget())
            .toList();
    IntPredicate isNumeric =
        field -> field >= keys && !Declarations.has(declarations.get(field - keys), Trait.SYMBOLIC);
    Path file = files.locate(arguments.get(1));
    TableRecords table =
        isCsv
            ? CsvTables.read(file, files.readText(file), fields, isNumeric)
            : DbaseTables.read(file, files.readBytes(file), fields);
    List<String> names = new ArrayList<>(fields);
    declarations.forEach(declaration -> names.add(declaration.getName()));
    TotalRow.in(table, isNumeric)
        .ifPresent(label -> data.doubt(new Doubt(table.place(label), TOTAL, names)));
    Place place = Place.wholeFile(table.file());
    GivenSet set =
        statement.getSet() == null
            ? null
            : data.give((SetDeclaration) statement.getSet().getTarget(), new long[0], place);
    fill(table, set, declarations.stream().map(parameter -> data.give(parameter, place)).toList());
  }

  private void fill(TableRecords table, @Nullable GivenSet set, List<GivenParameter> parameters) {
    long[] tuple = new long[table.fields().size() - parameters.size()];
    for (List<Cell> row : table.rows()) {
      for (int k = 0; k < row.size(); k++) {
        Cell cell = row.get(k);
        if (cell.text().isEmpty() && !cell.isText()) {
          throw table.fault(cell, "the field `" + table.fields().get(k) + "` is empty");
        }
        if (k < tuple.length) {
          tuple[k] = symbol(cell, false);
        } else {
          GivenParameter parameter = parameters.get(k - tuple.length);
          parameter.put(tuple, symbol(cell, !parameter.isSymbolic()), cell.line(), cell.column());
        }
      }
      if (set != null) {
        set.add(tuple, row.get(0).line(), row.get(0).column());
      }
    }
  }

  /** Writes one record for each array of values. The first argument is the driver. */
  public void write(OutputTable statement, List<String> arguments, List<long[]> records) {
    List<String> names = statement.getFields().stream().map(Tables::name).toList();
    byte[] bytes =
        isCsv(arguments)
            ? csv(names, records)
            : DbaseTables.write(
                arguments.size() > 2 ? arguments.get(2) : "", names, records, data.symbols());
    files.write(arguments.get(1), false).writeBytes(bytes);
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

  private static boolean isCsv(List<String> arguments) {
    String driver = arguments.get(0);
    if (List.of("ODBC", "iODBC", "MySQL").contains(driver)) {
      throw new BadValue(
          "the "
              + driver
              + " driver is not supported; export the table as CSV, and use the \"CSV\" driver");
    }
    if (!driver.equals(CSV) && !driver.equals(XBASE)) {
      throw new BadValue("the driver must be \"CSV\" or \"xBASE\", not \"" + driver + "\"");
    }
    if (arguments.size() < 2) {
      throw new BadValue("the name of a file must follow the driver");
    }
    return driver.equals(CSV);
  }
}

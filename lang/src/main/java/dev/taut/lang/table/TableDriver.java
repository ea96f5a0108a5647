package dev.taut.lang.table;

import dev.taut.lang.value.BadValue;
import java.util.List;

/** The first argument of a {@code table} statement. */
enum TableDriver {
  CSV,
  XBASE,
  XLSX,
  JDBC,
  ODBC,
  MYSQL;

  /** Also requires the arguments that the driver cannot do without. */
  static TableDriver of(List<String> arguments) {
    TableDriver driver =
        switch (arguments.get(0)) {
          case "CSV" -> CSV;
          case "xBASE" -> XBASE;
          case "xlsx", "XLSX" -> XLSX;
          case "JDBC" -> JDBC;
          case "ODBC", "iODBC" -> ODBC;
          case "MySQL" -> MYSQL;
          default ->
              throw new BadValue(
                  "the driver must be \"CSV\", \"xlsx\", \"JDBC\", \"ODBC\", \"iODBC\", \"MySQL\" or \"xBASE\", not \""
                      + arguments.get(0)
                      + "\"");
        };
    if (driver.isSql() && arguments.size() < 3) {
      throw new BadValue("a database must follow the driver, and then a table's name or SQL");
    }
    if (arguments.size() < 2) {
      throw new BadValue("the name of a file must follow the driver");
    }
    if (driver == XLSX && arguments.size() > 3) {
      throw new BadValue("only a sheet or a range, such as \"Demand!B2:D9\", may follow the file");
    }
    return driver;
  }

  boolean isSql() {
    return this == JDBC || this == ODBC || this == MYSQL;
  }
}

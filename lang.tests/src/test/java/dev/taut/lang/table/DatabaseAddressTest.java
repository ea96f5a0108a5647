package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Passwords;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only text is read here: nothing connects. */
class DatabaseAddressTest {
  private static DatabaseAddress address(TableDriver driver, String text) {
    Databases.Named named = new Databases.Named("jdbc:x://named/db?user=own", Path.of(""));
    Databases databases = new Databases(Databases.Use.READING, Map.of("glpk", named));
    return DatabaseAddress.of(
        driver,
        text,
        new ModelFiles(Path.of("a.mod"), Path.of(""), Map.of(), Fence.NONE, databases));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ODBC  | DSN=glpk;UID=u;PWD={a;b}                          | jdbc:x://named/db         | u   | a;b
          JDBC  | glpk                                              | jdbc:x://named/db         | own |
          MYSQL | Database=glpk;UID=u;PWD=gnu                       | jdbc:x://named/db         | u   | gnu
          MYSQL | Server=h; Port=7; Database=glpk; UID=u; PWD=gnu   | jdbc:mysql://h:7/glpk     | u   | gnu
          MYSQL | Database=other;UID=u                              | jdbc:mysql://localhost/other | u |
          JDBC  | jdbc:postgresql://h/d?user=u&ssl=1&password=a%26b | jdbc:postgresql://h/d?ssl=1 | u | a&b
          JDBC  | jdbc:x://h;user=u;password={a;b};encrypt=true     | jdbc:x://h;encrypt=true   | u   | a;b
          """)
  void keepsTheLoginApart(
      TableDriver driver, String text, String url, String user, String password) {
    DatabaseAddress address = address(driver, text);
    assertThat(address.url()).isEqualTo(url);
    assertThat(address.login().get("user")).isEqualTo(user);
    assertThat(address.login().get("password")).isEqualTo(password);
  }

  @Test
  void takesOnlyVariablesThatAreMeantForTaut() {
    assertThatThrownBy(address(TableDriver.ODBC, "DSN=glpk;PWD=${PATH}")::login)
        .hasMessageContaining("start with TAUT_");
    assertThatThrownBy(address(TableDriver.ODBC, "DSN=glpk;PWD=${TAUT_UNSET}")::login)
        .hasMessageContaining("no variable TAUT_UNSET");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          IN 'MySQL' 'UID=u;PWD=gnu' 't':    | IN 'MySQL' 'UID=u;PWD=***' 't':
          "Pwd={a;b};UID=u"                  | "Pwd=*****;UID=u"
          "x?sslpassword=it's&a=1"           | "x?sslpassword=********"
          jdbc:x://u:gnu@h/d                 | jdbc:x://u:***@h/d
          jdbc:oracle:thin:u/gnu@h           | jdbc:oracle:thin:u/***@h
          'PWD=${TAUT_WORD}'                 | 'PWD=${TAUT_WORD}'
          param password = 3;                | param password = 3;
          """)
  void hidesAPasswordInAnyForm(String text, String shown) {
    assertThat(Passwords.hidden(text)).isEqualTo(shown);
  }
}

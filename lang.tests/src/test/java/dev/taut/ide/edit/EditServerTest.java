package dev.taut.ide.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.taut.Sandbox;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EditServerTest {
  private static final String MODEL = "param n;\nvar x >= 0, <= n;\nmaximize z: x;\n";
  private static final String OUTSIDE = "outside the folder";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir Path outer;
  private Path folder;
  private Sandbox box;
  private EditServer server;

  private record Answer(int status, String body) {
    JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }
  }

  @BeforeEach
  void start() throws IOException {
    folder = Files.createDirectory(outer.resolve("models"));
    box = new Sandbox(folder);
    box.write("a.mod", MODEL);
    box.write(".hidden.mod", MODEL);
    box.write("run.sh", "true");
    box.write("../secret.dat", "param n := 4711;");
    box.write("../secret.csv", "k\n4711\n");
    box.write("../secret.mod", "var x <= 4711; maximize z: x;");
    box.write("../taut.properties", "key4711 = 1");
    Files.createSymbolicLink(folder.resolve("link.dat"), outer.resolve("secret.dat"));
    Files.createSymbolicLink(folder.resolve("dangling.dat"), outer.resolve("absent.dat"));
    Files.createSymbolicLink(folder.resolve("up"), outer);
    server = new EditServer(folder, "", 0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void listensOnLoopbackAndNeedsItsToken() throws IOException {
    assertThat(server.address().getHost()).isEqualTo("127.0.0.1");
    String own = server.address().getPath();
    for (String start : List.of("/", "/" + "0".repeat(32) + "/", own.substring(0, 9) + "/")) {
      for (String path : List.of("", "files", "files/a.mod")) {
        assertThat(send("GET " + start + path, "Host: localhost", "").status()).isEqualTo(403);
      }
    }
    assertThat(send("GET " + own + "files", "Host: localhost", "").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Accept: */*",
        "Host: other.invalid",
        "Host: localhost.other.invalid",
        "Host: localhost:1\r\nOrigin: http://other.invalid",
        "Host: localhost:1\r\nOrigin: http://localhost:2",
        "Host: localhost:1\r\nOrigin: null"
      })
  void refusesOtherHostsAndOrigins(String headers) throws IOException {
    String request = "PUT " + server.address().getPath() + "files/new.mod";
    assertThat(send(request, headers, MODEL).status()).isEqualTo(403);
    assertThat(folder.resolve("new.mod")).doesNotExist();
  }

  @Test
  void listsOnlyItsOwnModelsAndData() throws IOException {
    assertThat(save("sub/é 1.dat", "", "").status()).isEqualTo(200);
    assertThat(get("files").json().getAsJsonArray("files"))
        .map(file -> file.getAsJsonObject().get("name").getAsString())
        .containsExactly("a.mod", "sub/é 1.dat");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret.dat",
        "$OUTER/secret.dat",
        "link.dat",
        "up/secret.dat",
        "up/absent.dat",
        "dangling.dat",
        "none/../../secret.dat",
        ".hidden.mod",
        "run.sh",
        "",
        "a\0.mod"
      })
  void neitherReadsNorWritesOtherFiles(String pattern) throws IOException {
    String name = pattern.replace("$OUTER", outer.toString());
    assertThat(get(pathOf(name)).status()).isEqualTo(403);
    assertThat(save(name, "", "changed").status()).isEqualTo(403);
    assertThat(outer.resolve("secret.dat")).hasContent("param n := 4711;");
    assertThat(outer.resolve("absent.dat")).doesNotExist();
  }

  @Test
  void savesOnlyOverTheVersionThatWasRead() throws IOException {
    String first = versionOf("a.mod");
    Answer saved = save("a.mod", first, "# mine\n");
    assertThat(saved).isEqualTo(new Answer(200, versionOf("a.mod")));
    box.write("a.mod", "# ours\n");
    for (String stale : List.of(first, saved.body(), "")) {
      assertThat(save("a.mod", stale, "# lost\n").status()).isEqualTo(409);
    }
    assertThat(box.read("a.mod")).isEqualTo("# ours\n");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "windows-1252,false", "UTF-16LE,true", "UTF-16BE,false"})
  void keepsTheEncodingAndLineEnds(Charset charset, boolean isMarked) throws IOException {
    String start = (isMarked ? "\uFEFF" : "") + "# café\r\n";
    box.write("a.mod", start.getBytes(charset));
    String text = get("files/a.mod").json().get("text").getAsString();
    save("a.mod", versionOf("a.mod"), text + "# 5 €\n");
    assertThat(folder.resolve("a.mod")).hasBinaryContent((start + "# 5 €\r\n").getBytes(charset));
  }

  @Test
  void aModelReadsDataOnlyInTheFolder() throws Exception {
    Page page = new Page();
    box.write("own.dat", "param n := 5;");
    assertThat(page.solve("# taut: data own.dat\n" + MODEL)).contains("z = 5");
    for (String data :
        List.of(
            "../secret.dat", "link.dat", "up/secret.dat", "../absent.dat", outer + "/secret.dat")) {
      assertThat(page.solve("# taut: data " + data + "\n" + MODEL)).contains(OUTSIDE);
    }
    for (String driver : List.of("CSV", "xBASE")) {
      assertThat(
              page.solve(
                  "set S; table t IN '" + driver + "' '../secret.csv': S <- [k]; display S;"))
          .contains(OUTSIDE);
    }
    assertThat(page.command("taut.solve", outer.resolve("secret.mod")).toString())
        .contains(OUTSIDE);
    assertThat(page.heard).doesNotContainPattern("(= |key|\\s)4711");
  }

  @Test
  void solvingWritesNoFile() throws Exception {
    assertThat(new Page().solve("printf 'x' > '../out.txt'; printf 'x' > 'out.txt';"))
        .contains("Optimal");
    assertThat(outer.resolve("out.txt")).doesNotExist();
    assertThat(folder.resolve("out.txt")).doesNotExist();
  }

  @Test
  void thePictureSaysWhichDeclarationsLostRows() throws Exception {
    Page page = new Page();
    page.solve(
        """
        var x >= 0; var y >= 0; maximize z: 3 * x + 5 * y;
        s.t. idle{i in 1..3}: x + y >= -i;
        s.t. wood: x + 3 * y <= 60;
        s.t. labour: 2 * x + y <= 40;
        """);
    JsonObject picture = page.command("taut.matrix", folder.resolve("b.mod")).getAsJsonObject();
    assertThat(picture.get("kept")).hasToString("[0,0,0,0,0,0,1,1,1,1]");
    assertThat(picture.getAsJsonObject("rows").getAsJsonArray("blocks").get(0))
        .isEqualTo(JsonParser.parseString("{name: idle, first: 0, count: 3, removed: 3}"));
  }

  @Test
  void theOldestOfTooManyPagesIsEnded() throws Exception {
    Page oldest = new Page();
    for (int more = 0; more < 4; more++) {
      new Page();
    }
    oldest.lines.forEachRemaining(line -> assertThat(line).isEmpty());
    assertThat(send("POST " + oldest.path, "Host: localhost", "{}").status()).isEqualTo(410);
  }

  @Test
  void theCommandNamesWhatIsWrong() {
    assertThat(box.taut("edit absent/a.mod").error()).contains("no such file or folder");
    assertThat(box.taut("edit --port 70000").status()).isEqualTo(2);
    assertThat(box.taut("edit a.mod --port " + server.address().getPort()).error())
        .contains(EditServer.hasPage() ? "cannot listen on port" : "Node.js");
  }

  /** Talks to a language server as the page does. */
  private final class Page {
    final Iterator<String> lines;
    final String path;
    final StringBuilder heard = new StringBuilder();

    Page() throws IOException, InterruptedException {
      URI sessions = server.address().resolve("sessions");
      HttpRequest start = HttpRequest.newBuilder(sessions).POST(BodyPublishers.noBody()).build();
      lines = HTTP.send(start, BodyHandlers.ofLines()).body().iterator();
      path = sessions.getPath() + "/" + lines.next();
    }

    String solve(String model) throws IOException {
      Path file = folder.resolve("b.mod");
      Map<String, Object> document = Map.of("uri", file.toUri(), "version", 1, "text", model);
      post(Map.of("method", "textDocument/didOpen", "params", Map.of("textDocument", document)));
      return command("taut.solve", file).getAsJsonObject().get("summary").getAsString();
    }

    JsonElement command(String name, Path file) throws IOException {
      Map<String, Object> params = Map.of("command", name, "arguments", List.of(file.toUri()));
      post(Map.of("id", 1, "method", "workspace/executeCommand", "params", params));
      return await(message -> message.has("id")).get("result");
    }

    private void post(Map<String, Object> message) throws IOException {
      assertThat(send("POST " + path, "Host: localhost", new Gson().toJson(message)).status())
          .isEqualTo(200);
    }

    private JsonObject await(Predicate<JsonObject> isWanted) {
      while (true) {
        String line = lines.next();
        heard.append(line);
        if (JsonParser.parseString(line) instanceof JsonObject message && isWanted.test(message)) {
          return message;
        }
      }
    }
  }

  private static String pathOf(String name) {
    return "files/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  private String versionOf(String name) throws IOException {
    return get(pathOf(name)).json().get("version").getAsString();
  }

  private Answer get(String path) throws IOException {
    return send("GET " + server.address().getPath() + path, "Host: localhost", "");
  }

  private Answer save(String name, String version, String text) throws IOException {
    return send(
        "PUT " + server.address().getPath() + pathOf(name),
        "Host: localhost\r\nTaut-Version: " + version,
        text);
  }

  /** Java's own client will not send a Host of our choosing. */
  private Answer send(String request, String headers, String body) throws IOException {
    try (Socket socket = new Socket(server.address().getHost(), server.address().getPort())) {
      String message =
          "%s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(request, headers, body.getBytes(UTF_8).length, body);
      socket.getOutputStream().write(message.getBytes(UTF_8));
      String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return new Answer(Integer.parseInt(answer.split(" ", 3)[1]), answer.split("\r\n\r\n", 2)[1]);
    }
  }
}

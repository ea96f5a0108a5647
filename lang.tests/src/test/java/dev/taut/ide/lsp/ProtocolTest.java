package dev.taut.ide.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.taut.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Holds the server against LSP 3.17, with raw messages. In them, a backtick stands for a quote. */
@Timeout(60)
class ProtocolTest {
  private static final String URI = "untitled:a";
  private static final String DOCUMENT = "`textDocument`: {`uri`: `" + URI + "`}";
  private static final String MODEL = "var x >= 0, <= 1; maximize z: x; s.t. c: x <= 2;";

  /** A market split problem, on which branch and bound takes hours. */
  private static final String ENDLESS =
      "param a{1..6, 1..50} := floor(Uniform(0, 100)); var x{1..50} binary;"
          + "s.t. c{i in 1..6}: sum{j in 1..50} a[i,j] * x[j] = floor(sum{j in 1..50} a[i,j] / 2);";

  private final BlockingQueue<JsonObject> heard = new LinkedBlockingQueue<>();
  private OutputStream toServer;
  private CompletableFuture<Boolean> ended;
  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    Pipe pipe = Pipe.open();
    toServer = Channels.newOutputStream(pipe.sink());
    OutputStream fromServer =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            String framed = toString(StandardCharsets.UTF_8);
            reset();
            heard.add(
                JsonParser.parseString(framed.substring(framed.indexOf('{'))).getAsJsonObject());
          }
        };
    ended =
        CompletableFuture.supplyAsync(
            () -> TautLanguageServer.serve(Channels.newInputStream(pipe.source()), fromServer),
            work -> new Thread(work).start());
  }

  @AfterEach
  void stop() throws IOException {
    toServer.close();
    ended.join();
  }

  private void send(String json) throws IOException {
    byte[] body = json.replace('`', '"').getBytes(StandardCharsets.UTF_8);
    toServer.write(
        ("content-length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    toServer.write(body);
  }

  private void tell(String method, String params) throws IOException {
    send("{`jsonrpc`: `2.0`, `method`: `%s`, `params`: {%s}}".formatted(method, params));
  }

  private void post(int id, String method, String params) throws IOException {
    send(
        "{`jsonrpc`: `2.0`, `id`: %d, `method`: `%s`, `params`: {%s}}"
            .formatted(id, method, params));
  }

  private JsonObject await(Predicate<JsonObject> isWanted) throws InterruptedException {
    while (true) {
      JsonObject message = heard.take();
      if (isWanted.test(message)) {
        return message;
      }
    }
  }

  private JsonObject answer() throws InterruptedException {
    return await(message -> !message.has("method"));
  }

  private JsonElement ask(String method, String params) throws Exception {
    post(1, method, params);
    JsonObject answer = answer();
    assertThat(answer.get("error")).isNull();
    return answer.get("result");
  }

  private int errorCode() throws InterruptedException {
    return answer().getAsJsonObject("error").get("code").getAsInt();
  }

  private int errorOf(String method, String params) throws Exception {
    post(1, method, params);
    return errorCode();
  }

  private void initialize() throws Exception {
    ask("initialize", "`capabilities`: {}");
  }

  private void open(String uri, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        "`textDocument`: {`uri`: `%s`, `version`: 1, `text`: `%s`}".formatted(uri, text));
  }

  private static String command(String name, String uri) {
    return "`command`: `%s`, `arguments`: [`%s`]".formatted(name, uri);
  }

  private String solved(String uri) throws Exception {
    return ask("workspace/executeCommand", command("taut.solve", uri))
        .getAsJsonObject()
        .get("summary")
        .getAsString();
  }

  @Test
  void servesOnlyBetweenInitializeAndShutdown() throws Exception {
    open(URI, MODEL);
    assertThat(errorOf("textDocument/documentSymbol", DOCUMENT)).isEqualTo(-32002);
    assertThat(errorOf("shutdown", "")).isEqualTo(-32002);
    initialize();
    assertThat(ask("textDocument/documentSymbol", DOCUMENT)).hasToString("[]");
    assertThat(errorOf("initialize", "`capabilities`: {}")).isEqualTo(-32600);
    assertThat(ask("shutdown", "").isJsonNull()).isTrue();
    open(URI, "oops");
    assertThat(errorOf("textDocument/documentSymbol", DOCUMENT)).isEqualTo(-32600);
    tell("exit", "");
    assertThat(ended.join()).isTrue();
    assertThat(heard).isEmpty();
  }

  @Test
  void anExitWithoutShutdownIsNotOrderly() throws Exception {
    tell("exit", "");
    assertThat(ended.join()).isFalse();
  }

  @Test
  void endsWithTheEditorsProcess() throws Exception {
    List<String> command = Sandbox.launcher();
    command.add("lsp");
    Process editor = new ProcessBuilder(command).start();
    ask("initialize", "`capabilities`: {}, `processId`: " + editor.pid());
    editor.destroy();
    assertThat(ended.join()).isFalse();
  }

  @Test
  void eachBadMessageGetsItsCodeAndTheServerGoesOn() throws Exception {
    initialize();
    open(URI, MODEL);
    assertThat(errorOf("workspace/executeCommand", command("other", URI))).isEqualTo(-32602);
    assertThat(errorOf("workspace/executeCommand", "`command`: `taut.solve`")).isEqualTo(-32602);
    assertThat(errorOf("textDocument/hover", "")).isEqualTo(-32602);
    assertThat(errorOf("textDocument/hover", DOCUMENT)).isEqualTo(-32602);
    assertThat(errorOf("textDocument/hover", DOCUMENT + ", `position`: 3")).isEqualTo(-32602);
    for (String method : List.of("textDocument/signatureHelp", "$/other", "other", "exit")) {
      assertThat(errorOf(method, DOCUMENT)).as(method).isEqualTo(-32601);
    }
    send("{oops, not JSON");
    assertThat(errorCode()).isEqualTo(-32700);
    send("{`jsonrpc`: `2.0`}");
    assertThat(errorCode()).isEqualTo(-32600);
    assertThat(solved(URI)).isEqualTo("Optimal: z = 1");
  }

  @Test
  void cancellingARequestStopsItsSolve() throws Exception {
    initialize();
    open(URI, ENDLESS);
    post(7, "workspace/executeCommand", command("taut.solve", URI));
    Thread solver = null;
    while (solver == null) {
      Thread.sleep(10);
      solver =
          Thread.getAllStackTraces().entrySet().stream()
              .filter(thread -> List.of(thread.getValue()).toString().contains("runtime.branch"))
              .map(thread -> thread.getKey())
              .findAny()
              .orElse(null);
    }
    tell("$/cancelRequest", "`id`: 7");
    assertThat(errorCode()).isEqualTo(-32800);
    solver.join();
  }

  @Test
  void findsTheDataHoweverTheUriIsSpelt() throws Exception {
    initialize();
    boolean hasAccents = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    String name = "plan [1] 5% a+b #2 {x}" + (hasAccents ? " \u00fc\ud83d\ude00" : "");
    Path home = Files.createDirectory(folder.resolve(name));
    Files.writeString(home.resolve("a.dat"), "param p := 3;");
    String raw = folder.toUri().getPath() + name + "/a.mod";
    String escaped = home.resolve("a.mod").toUri().getRawPath();
    for (String uri :
        List.of(
            "file://" + raw,
            "file://localhost" + escaped,
            "file:" + escaped,
            "FILE://" + escaped)) {
      open(uri, "param p; var x <= p; maximize z: x;");
      assertThat(solved(uri)).as(uri).isEqualTo("Optimal: z = 3");
      tell("textDocument/didClose", "`textDocument`: {`uri`: `" + uri + "`}");
    }
  }

  @Test
  void closingABufferClearsItsDiagnosticsAndNoOthers() throws Exception {
    initialize();
    open("untitled:a-1", "oops");
    open("untitled:a_1", MODEL);
    tell("textDocument/didClose", "`textDocument`: {`uri`: `untitled:a-1`}");
    await(message -> message.toString().contains("\"untitled:a-1\",\"diagnostics\":[]"));
    assertThat(solved("untitled:a_1")).isEqualTo("Optimal: z = 1");
  }

  @Test
  void aColumnPastTheLinesEndMeansItsEnd() throws Exception {
    initialize();
    for (int column : List.of(99, Integer.MAX_VALUE)) {
      open(URI, "var x <= 1\\r\\n; maximize z: x\\r\\n;");
      String end = "{`line`: 0, `character`: " + column + "}";
      String change = "{`range`: {`start`: %s, `end`: %s}, `text`: `5`}".formatted(end, end);
      tell("textDocument/didChange", DOCUMENT + ", `contentChanges`: [" + change + "]");
      assertThat(solved(URI)).isEqualTo("Optimal: z = 15");
      String position = ", `position`: {`line`: 1, `character`: " + column + "}";
      assertThat(ask("textDocument/hover", DOCUMENT + position).toString()).contains("var x");
    }
  }

  @Test
  void aPlainClientGetsPlainAnswers() throws Exception {
    ask(
        "initialize",
        "`capabilities`: {`textDocument`: {`hover`: {`contentFormat`: [`plaintext`]},"
            + "`documentSymbol`: {}, `codeAction`: {}}}");
    open(URI, MODEL);
    await(message -> message.toString().contains("redundant-constraint"));
    String at = "{`line`: 0, `character`: 4}";
    assertThat(ask("textDocument/hover", DOCUMENT + ", `position`: " + at).toString())
        .contains("plaintext")
        .doesNotContain("``");
    assertThat(ask("textDocument/documentSymbol", DOCUMENT).toString()).contains("location");
    String range = DOCUMENT + ", `range`: {`start`: %s, `end`: %s}".formatted(at, at);
    assertThat(ask("textDocument/codeAction", range + ", `context`: {`only`: [`source`]}"))
        .hasToString("[]");
    String fix = ask("textDocument/codeAction", range).getAsJsonArray().get(0).toString();
    post(2, "workspace/executeCommand", fix.substring(1, fix.length() - 1));
    assertThat(await(message -> message.has("id")).toString())
        .contains("workspace/applyEdit", URI, "newText");
  }
}

package dev.taut.ide.edit;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_GONE;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/**
 * Serves the editor's page, the files of one folder, and a language server for each open page.
 * Every path starts with a secret token.
 */
public final class EditServer implements AutoCloseable {
  /** A browser has six connections to a host, and each page keeps one busy. */
  private static final int MOST_SESSIONS = 4;

  /** Any port will do, because a tunnel may change it. */
  private static final Pattern OWN_HOST = Pattern.compile("(127\\.0\\.0\\.1|localhost)(:\\d+)?");

  /** CodeMirror makes its own style sheets. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
          + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private static final Gson GSON = new Gson();

  private final Folder folder;
  private final String prefix = "/" + newToken() + "/";
  private final HttpServer http;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(work -> DeepStack.newThread(work, "taut-edit"));
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();
  private final AtomicInteger lastSession = new AtomicInteger();

  /**
   * Starts to listen.
   *
   * @param first the name of the file to show first, or empty
   * @param port 0 for any that is free
   */
  public EditServer(Path root, String first, int port) throws IOException {
    folder = new Folder(root, first);
    // Otherwise each keystroke's answer waits some 40 ms for an acsnapshotment.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    http = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    http.setExecutor(threads);
    http.createContext("/", this::handle);
    http.start();
  }

  /** Whether the build had Node.js, and so made the page. */
  public static boolean hasPage() {
    return EditServer.class.getResource("page/editor.js") != null;
  }

  /** The page's address, with the token. */
  public URI address() {
    InetSocketAddress bound = http.getAddress();
    return URI.create(
        "http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + prefix);
  }

  @Override
  public void close() {
    sessions.values().forEach(Session::end);
    http.stop(0);
    threads.shutdown();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "same-origin");
      headers.set("Cache-Control", "no-store");
      try {
        route(exchange, admit(exchange));
      } catch (Refusal refusal) {
        sendText(exchange, refusal.status(), String.valueOf(refusal.getMessage()));
      } catch (InputException fault) {
        sendText(exchange, HTTP_BAD_REQUEST, fault.toString());
      }
    }
  }

  /** Gives the path after the token. Host stops DNS rebinding, and Origin stops other pages. */
  private String admit(HttpExchange exchange) {
    String host = exchange.getRequestHeaders().getFirst("Host");
    String origin = exchange.getRequestHeaders().getFirst("Origin");
    if (host == null
        || !OWN_HOST.matcher(host).matches()
        || (origin != null && !origin.equals("http://" + host))) {
      throw new Refusal(HTTP_FORBIDDEN, "the editor answers only its own page");
    }
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
    String start = path.substring(0, Math.min(path.length(), prefix.length()));
    if (!MessageDigest.isEqual(start.getBytes(UTF_8), prefix.getBytes(UTF_8))) {
      throw new Refusal(HTTP_FORBIDDEN, "open the whole address that `taut edit` printed");
    }
    return path.substring(prefix.length());
  }

  private void route(HttpExchange exchange, String path) throws IOException {
    int split = path.indexOf('/') + 1;
    String rest = path.substring(split);
    switch (exchange.getRequestMethod() + " " + (split == 0 ? path : path.substring(0, split))) {
      case "GET " -> sendPage(exchange, "index.html", "text/html");
      case "GET editor.js" -> sendPage(exchange, path, "text/javascript");
      case "GET editor.css" -> sendPage(exchange, path, "text/css");
      case "GET files" -> sendJson(exchange, folder.list());
      case "GET files/" -> sendJson(exchange, folder.read(rest));
      case "PUT files/" -> {
        String version = exchange.getRequestHeaders().getFirst("Taut-Version");
        Folder.Contents contents =
            new Folder.Contents(
                new String(body(exchange), UTF_8), Objects.requireNonNullElse(version, ""));
        sendText(exchange, HTTP_OK, folder.save(rest, contents));
      }
      case "POST sessions" -> runSession(exchange);
      case "POST sessions/" -> {
        Session session = sessions.get(rest);
        if (session == null) {
          throw new Refusal(HTTP_GONE, "the session has ended");
        }
        session.receive(body(exchange));
        sendText(exchange, HTTP_OK, "");
      }
      default -> throw new Refusal(HTTP_NOT_FOUND, "there is no such page");
    }
  }

  private void runSession(HttpExchange exchange) throws IOException {
    Session session = new Session();
    String id = String.valueOf(lastSession.incrementAndGet());
    sessions.put(id, session);
    sessions.keySet().stream()
        .map(Integer::valueOf)
        .sorted((one, other) -> Integer.compare(other, one))
        .skip(MOST_SESSIONS)
        .map(oldest -> sessions.remove(oldest.toString()))
        .filter(Objects::nonNull)
        .forEach(Session::end);
    try {
      exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
      exchange.sendResponseHeaders(HTTP_OK, 0);
      session.run(folder.fence(), id, exchange.getResponseBody());
    } finally {
      sessions.remove(id);
    }
  }

  private static byte[] body(HttpExchange exchange) throws IOException {
    // A file grows when it is quoted in a message.
    int most = 2 * Folder.MOST_BYTES;
    byte[] body = exchange.getRequestBody().readNBytes(most + 1);
    if (body.length > most) {
      throw new Refusal(HTTP_ENTITY_TOO_LARGE, "the text is too large for this editor");
    }
    return body;
  }

  private static void sendPage(HttpExchange exchange, String name, String type) throws IOException {
    try (InputStream resource = EditServer.class.getResourceAsStream("page/" + name)) {
      if (resource == null) {
        throw new Refusal(HTTP_NOT_FOUND, "this build has no editor page");
      }
      send(exchange, HTTP_OK, type, resource.readAllBytes());
    }
  }

  private static void sendJson(HttpExchange exchange, Object value) throws IOException {
    send(exchange, HTTP_OK, "application/json", GSON.toJson(value).getBytes(UTF_8));
  }

  private static void sendText(HttpExchange exchange, int status, String text) throws IOException {
    send(exchange, status, "text/plain", text.getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    boolean isEmpty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(status, isEmpty ? -1 : body.length);
    if (!isEmpty) {
      exchange.getResponseBody().write(body);
    }
  }

  private static String newToken() {
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }
}

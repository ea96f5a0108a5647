package dev.taut.ide.lsp;

import com.google.common.base.Throwables;
import com.google.gson.JsonParseException;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** The rules of LSP 3.17 that LSP4J leaves to a server: the lifecycle, and the codes of errors. */
final class Protocol implements Endpoint {
  private final Map<String, JsonRpcMethod> methods =
      new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
  private final Endpoint server;
  private final MessageJsonHandler json;
  private final MessageConsumer toClient;
  private final RemoteEndpoint remote;
  private boolean isServing;
  private boolean isInitialized;
  private boolean isShutDown;

  Protocol(LanguageServer server, OutputStream out, boolean needsInitialize) {
    this.server = ServiceEndpoints.toEndpoint(server);
    isServing = !needsInitialize;
    Map<String, JsonRpcMethod> both = new HashMap<>(methods);
    both.putAll(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    json =
        new MessageJsonHandler(both) {
          @Override
          public Message parseMessage(Reader input) {
            try {
              return super.parseMessage(input);
            } catch (JsonParseException malformed) {
              throw new MessageIssueException(new RequestMessage(), issue(malformed));
            }
          }
        };
    toClient = new StreamMessageConsumer(out, json);
    remote = new RemoteEndpoint(toClient, this);
    json.setMethodProvider(remote);
  }

  static ResponseErrorException error(ResponseErrorCode code, @Nullable String message) {
    return new ResponseErrorException(new ResponseError(code, String.valueOf(message), null));
  }

  LanguageClient client() {
    return ServiceEndpoints.toServiceObject(remote, LanguageClient.class);
  }

  /** Serves the messages of a stream, until it ends. */
  void listen(InputStream in) {
    new StreamMessageProducer(in, json, this::refuse) {
      @Override
      protected void parseHeader(String line, Headers headers) {
        super.parseHeader(line.replaceFirst("(?i)^content-length", "Content-Length"), headers);
      }
    }.listen(remote);
  }

  @Override
  public void notify(String method, @Nullable Object params) {
    if (methods.containsKey(method) && (isServing || method.equals("exit"))) {
      server.notify(method, params);
    }
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object params) {
    boolean isInitialize = method.equals("initialize");
    if (isShutDown || (isInitialize && isInitialized)) {
      throw error(
          ResponseErrorCode.InvalidRequest,
          "the server is already " + (isShutDown ? "shut down" : "initialized"));
    } else if (!isServing && !isInitialize) {
      throw error(ResponseErrorCode.ServerNotInitialized, "`initialize` must come first");
    }
    CompletableFuture<?> work = start(method, params);
    isInitialized |= isInitialize;
    isShutDown = method.equals("shutdown");
    isServing = !isShutDown;
    CompletableFuture<?> answer =
        work.exceptionallyCompose(
            thrown -> CompletableFuture.failedFuture(explained(thrown, method, params)));
    CompletableFuture<?> unused = answer.whenComplete((result, thrown) -> work.cancel(false));
    return answer;
  }

  private CompletableFuture<?> start(String method, @Nullable Object params) {
    try {
      if (!methods.containsKey(method) || methods.get(method).isNotification()) {
        throw new UnsupportedOperationException();
      }
      return server.request(method, params);
    } catch (RuntimeException thrown) {
      throw explained(thrown, method, params);
    }
  }

  /** Parameters are checked only after a failure, so a client may leave out what nothing reads. */
  private static ResponseErrorException explained(
      Throwable thrown, String method, @Nullable Object params) {
    Throwable cause = Throwables.getRootCause(thrown);
    if (cause instanceof ResponseErrorException refusal) {
      return refusal;
    } else if (cause instanceof UnsupportedOperationException) {
      return error(ResponseErrorCode.MethodNotFound, "the server does not offer " + method);
    } else if (params == null) {
      return error(ResponseErrorCode.InvalidParams, method + " needs parameters");
    }
    RequestMessage request = new RequestMessage();
    request.setId(0);
    request.setMethod(method);
    request.setParams(params);
    try {
      new ReflectiveMessageValidator().consume(request);
    } catch (MessageIssueException invalid) {
      return error(ResponseErrorCode.InvalidParams, invalid.getMessage());
    }
    return error(
        ResponseErrorCode.InternalError, Failures.describe(cause, Place.wholeFile("")).message());
  }

  /** Answers a request that could not be read. */
  private void refuse(@Nullable Message message, List<MessageIssue> issues) {
    if (message instanceof RequestMessage request) {
      Exception cause = issues.get(0).getCause();
      boolean isJson = cause != null && !(Throwables.getRootCause(cause) instanceof IOException);
      ResponseErrorCode code =
          !isJson
              ? ResponseErrorCode.ParseError
              : request.getMethod() == null
                  ? ResponseErrorCode.InvalidRequest
                  : ResponseErrorCode.InvalidParams;
      ResponseMessage response = new ResponseMessage();
      response.setRawId(request.getRawId());
      response.setError(new ResponseError(code, "the message cannot be read", null));
      toClient.consume(response);
    }
  }

  private static MessageIssue issue(Exception cause) {
    return new MessageIssue("unreadable", ResponseErrorCode.ParseError.getValue(), cause);
  }
}

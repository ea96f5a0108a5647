package dev.taut.ide.edit;

import dev.taut.ide.lsp.TautLanguageServer;
import dev.taut.lang.data.Fence;
import dev.taut.lang.syntax.DeepStack;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * One page's language server. The page posts its messages, and reads the server's from one long
 * response, a line for each.
 */
final class Session {
  /** Only a write shows that the page has gone, so an idle session sends empty lines. */
  private static final long PULSE_SECONDS = 2;

  private static final String END_OF_HEADER = "\r\n\r\n";

  private final Pipe toServer = Pipe.open();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Object writing = new Object();

  Session() throws IOException {}

  /** Serves the page until it leaves or the session is ended. The first line is the greeting. */
  void run(Fence fence, String greeting, OutputStream page) throws IOException {
    writeLine(page, greeting);
    DeepStack.newThread(() -> serve(fence, page), "taut-session").start();
    try {
      while (!ended.await(PULSE_SECONDS, TimeUnit.SECONDS)) {
        writeLine(page, "");
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } finally {
      toServer.sink().close();
    }
  }

  synchronized void receive(byte[] message) throws IOException {
    OutputStream server = Channels.newOutputStream(toServer.sink());
    server.write(
        ("Content-Length: " + message.length + END_OF_HEADER).getBytes(StandardCharsets.UTF_8));
    server.write(message);
  }

  void end() {
    ended.countDown();
  }

  private void serve(Fence fence, OutputStream page) {
    // The server flushes after each message, whose JSON has no line breaks.
    OutputStream messages =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            String framed = toString(StandardCharsets.UTF_8);
            reset();
            writeLine(page, framed.substring(framed.indexOf('{')));
          }
        };
    try (InputStream in = new BufferedInputStream(Channels.newInputStream(toServer.source()))) {
      TautLanguageServer.serve(in, messages, fence);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    } finally {
      end();
    }
  }

  private void writeLine(OutputStream page, String line) {
    synchronized (writing) {
      try {
        page.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        page.flush();
      } catch (IOException pageHasGone) {
        end();
      }
    }
  }
}

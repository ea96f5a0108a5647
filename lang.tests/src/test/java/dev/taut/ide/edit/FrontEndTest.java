package dev.taut.ide.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.io.File;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Runs the tests in lang.ide/src/test, which the build of lang.ide has compiled. */
class FrontEndTest {
  @Test
  void thePageWorksInChromium() throws IOException, InterruptedException {
    Peers.require("chromium");
    run("page");
  }

  @Test
  void theGrammarColoursWhatItShould() throws IOException, InterruptedException {
    run("grammar");
  }

  private static void run(String name) throws IOException, InterruptedException {
    Peers.require("node");
    assumeTrue(
        EditServer.hasPage() || "true".equals(System.getenv("CI")),
        "npm could not build the front end");
    ProcessBuilder node =
        new ProcessBuilder("node", "target/node/test/" + name + ".test.js")
            .directory(new File("../lang.ide"))
            .redirectErrorStream(true);
    node.environment()
        .put("TAUT_COMMAND", new Gson().toJson(Sandbox.launcher("-XX:TieredStopAtLevel=1")));
    Process process = node.start();
    String report = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(report).isZero();
  }
}

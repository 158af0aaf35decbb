package dev.modeler.core.render.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One tab of a headless Chromium of our own, driven through its DevTools protocol on loopback. */
final class Chromium {
  private static final int PATIENCE_SECONDS = 120;

  /** What the page has done since it was last opened, as messages of the protocol. */
  final List<String> events = new ArrayList<>();

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final Process process;
  private WebSocket socket;
  private String session = "";
  private int calls;

  Chromium(Path profile) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                executable(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--hide-scrollbars",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
      // It refuses to start as root with its sandbox.
      command.add("--no-sandbox");
    }
    command.add("about:blank");
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("output.txt").toFile())
            .start();
  }

  private static String executable() {
    String chosen = System.getProperty("chromium", "");
    if (!chosen.isEmpty()) {
      return chosen;
    }
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .flatMap(
            folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("No chromium is on PATH. Name one with -Dchromium=FILE."))
        .toString();
  }

  void connect(Path profile) throws IOException, InterruptedException {
    Matcher address = Pattern.compile("listening on (ws://\\S+)\\s").matcher("");
    Path output = profile.resolve("output.txt");
    for (int turn = 0; !address.reset(Files.readString(output)).find(); turn++) {
      assertThat(process.isAlive() && turn < 10 * PATIENCE_SECONDS)
          .as(Files.readString(output))
          .isTrue();
      Thread.sleep(100);
    }
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder message = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket source, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
              inbox.add(message.toString());
              message.setLength(0);
            }
            source.request(1);
            return null;
          }
        };
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create(address.group(1)), listener)
            .join();
    String target = field(call("Target.createTarget", "'url':'about:blank'"), "targetId");
    session =
        field(
            call("Target.attachToTarget", "'flatten':true,'targetId':'" + target + "'"),
            "sessionId");
    for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
      call(domain + ".enable", "");
    }
  }

  void open(Path page) throws InterruptedException {
    call("Log.clear", "");
    events.clear();
    call("Page.navigate", "'url':'" + page.toUri() + "'");
    while (events.stream().noneMatch(event -> event.contains("Page.loadEventFired"))) {
      events.add(next());
    }
  }

  void resize(int width, int height) throws InterruptedException {
    call(
        "Emulation.setDeviceMetricsOverride",
        "'width':%s,'height':%s,'deviceScaleFactor':1,'mobile':false".formatted(width, height));
  }

  /** The value of a script as text. */
  String evaluate(String script) throws InterruptedException {
    String expression =
        "encodeURIComponent(eval(atob(`"
            + Base64.getEncoder().encodeToString(script.getBytes(UTF_8))
            + "`)))";
    String reply =
        call(
            "Runtime.evaluate",
            "'allowUnsafeEvalBlockedByCSP':true,'expression':'" + expression + "'");
    assertThat(reply).doesNotContain("exceptionDetails");
    return URLDecoder.decode(field(reply, "value"), UTF_8);
  }

  /** The top of the page, as PNG. */
  byte[] screenshot() throws InterruptedException {
    String clip =
        evaluate(
            "`'x':0,'y':0,'scale':1,'width':${innerWidth},'height':${Math.min(4000, document.body.scrollHeight)}`");
    return data(
        call(
            "Page.captureScreenshot",
            "'optimizeForSpeed':true,'captureBeyondViewport':true,'clip':{" + clip + "}"));
  }

  /** The page on A4 without backgrounds, as PDF. */
  byte[] print() throws InterruptedException {
    return data(call("Page.printToPDF", "'paperWidth':8.27,'paperHeight':11.69"));
  }

  /** Calls a method, whose parameters are JSON with single quotes, and returns the reply. */
  String call(String method, String parameters) throws InterruptedException {
    String target = session.isEmpty() ? "" : ",'sessionId':'" + session + "'";
    String request =
        "{'id':%s,'method':'%s','params':{%s}%s}".formatted(++calls, method, parameters, target);
    socket.sendText(request.replace('\'', '"'), true).join();
    String message = next();
    for (; !message.startsWith("{\"id\":" + calls + ","); message = next()) {
      events.add(message);
    }
    assertThat(message).as(method).startsWith("{\"id\":" + calls + ",\"result\"");
    return message;
  }

  void quit() throws InterruptedException {
    List<ProcessHandle> helpers = process.descendants().toList();
    process.destroy();
    if (!process.waitFor(10, SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    helpers.forEach(ProcessHandle::destroyForcibly);
  }

  private String next() throws InterruptedException {
    String message = inbox.poll(PATIENCE_SECONDS, SECONDS);
    assertThat(message).as("a message from Chromium").isNotNull();
    return message;
  }

  private static byte[] data(String reply) {
    return Base64.getMimeDecoder().decode(field(reply, "data"));
  }

  static String field(String message, String name) {
    Matcher value = Pattern.compile("\"" + name + "\":\"([^\"]*+)\"").matcher(message);
    assertThat(value.find()).as("%s in %s", name, message).isTrue();
    return value.group(1);
  }
}

package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import relot.app.testing.TestCluster;

/** Headless Chromium from the PATH, recording its console and its requests. */
final class Browser implements AutoCloseable {
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  Browser() throws IOException {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    if (System.getenv("CI") == null) {
      assumeTrue(
          chromium.isPresent() && chromedriver.isPresent(), "needs chromium and chromedriver");
    }
    SELENIUM_LOG.setLevel(Level.SEVERE);
    var options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1200,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
    service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    service.start();
    try {
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  void open(String address) {
    driver.get(address);
  }

  void reload() {
    driver.navigate().refresh();
  }

  void confirm() {
    driver.switchTo().alert().accept();
  }

  WebElement find(String selector) {
    return await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .until(() -> driver.findElement(By.cssSelector(selector)), found -> true);
  }

  /** As a user would, once it is there. The page may be redrawn meanwhile. */
  void click(String selector) {
    retrying(selector, WebElement::click);
  }

  /** Replaces what the input of this name holds. */
  void type(String name, String text) {
    retrying("[name='%s']".formatted(name), input -> input.sendKeys(Keys.chord(Keys.CONTROL, "a")));
    new Actions(driver).sendKeys(text).perform();
  }

  String valueOf(String name) {
    return find("[name='%s']".formatted(name)).getDomProperty("value");
  }

  private void retrying(String selector, Consumer<WebElement> action) {
    await(selector)
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> action.accept(driver.findElement(By.cssSelector(selector))));
  }

  /** Clicks a link in a list that may be redrawn at any moment. */
  void follow(String selector) {
    driver.executeScript("document.querySelector(arguments[0]).click()", selector);
  }

  /** Has the page lay out its paper, as it does before it is printed. */
  void beginPrinting() {
    driver.executeScript("dispatchEvent(new Event('beforeprint'))");
  }

  /** Read in one step, since a live page may redraw between two. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText)", selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void awaitText(String selector, String text) {
    await()
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(() -> assertThat(texts(selector)).anyMatch(shown -> shown.contains(text)));
  }

  void awaitCharts() {
    await()
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(texts("relot-drawing canvas"))
                    .isNotEmpty()
                    .hasSameSizeAs(texts("relot-drawing")));
  }

  /** Console errors and warnings since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The network addresses asked for since the last call. */
  List<String> requests() throws IOException {
    var addresses = new ArrayList<String>();
    var json = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = json.readTree(entry.getMessage()).path("message");
      String address = event.at("/params/request/url").asText();
      if (event.path("method").asText().equals("Network.requestWillBeSent")
          && address.startsWith("http")) {
        addresses.add(address);
      }
    }
    return addresses;
  }

  @Override
  public void close() {
    try (service) {
      driver.quit();
    }
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}

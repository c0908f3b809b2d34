package relot.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/**
 * One HTML file that draws a result with the dashboard's own modules. They travel as data URLs in
 * an import map, so it needs neither a bundler nor a network.
 */
final class HtmlReport {
  private static final Pattern IMPORT = Pattern.compile("from '(\\.[^']+)'");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlReport() {}

  static byte[] ofPlan(JsonNode plan) {
    JsonNode decision = plan.path("decision");
    return page(
        "reports/plan.js",
        "Plan for " + plan.path("item").asText(),
        "Make %s and remanufacture %s now."
            .formatted(decision.path("manufacture"), decision.path("remanufacture")),
        plan);
  }

  static byte[] ofBacktest(JsonNode result) {
    return page("reports/backtest.js", "Backtest", "The figures are in items.csv too.", result);
  }

  static byte[] ofPlans(JsonNode result) {
    return page("reports/plans.js", "Production plan", "The lots are in items.csv too.", result);
  }

  static byte[] ofLine(JsonNode plan) {
    return page(
        "reports/line.js",
        "Plan for " + plan.path("line").asText(),
        "The lots are in items.csv too.",
        plan);
  }

  static byte[] ofForecast(JsonNode result) {
    return page("reports/forecast.js", "Forecast", "The figures are in forecast.csv too.", result);
  }

  private static byte[] page(String module, String title, String gist, JsonNode result) {
    ObjectNode importMap = JsonNodeFactory.instance.objectNode();
    embed(module, importMap.putObject("imports"));
    Map<String, String> slots =
        Map.of(
            "title", StringEscapeUtils.escapeXml10(title),
            "gist", StringEscapeUtils.escapeXml10(gist),
            "styles",
                text("uplot/uPlot.min.css") + text("styles/base.css") + text("styles/results.css"),
            "charts", text("uplot/uPlot.iife.min.js"),
            "imports", importMap.toString(),
            "module", module,
            // With no "<" left, no name can close the script element that holds it.
            "result", result.toString().replace("<", "\\u003c"));
    return SLOT.matcher(text("reports/report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))))
        .getBytes(UTF_8);
  }

  /** Adds a module and all that it imports, each named by its path from the web root. */
  private static void embed(String module, ObjectNode imports) {
    if (imports.has(module)) {
      return;
    }
    imports.putNull(module);
    String source =
        IMPORT
            .matcher(text(module))
            .replaceAll(
                found -> {
                  String imported = URI.create(module).resolve(found.group(1)).toString();
                  embed(imported, imports);
                  return "from '" + imported + "'";
                });
    imports.put(
        module,
        "data:text/javascript;base64,"
            + Base64.getEncoder().encodeToString(source.getBytes(UTF_8)));
  }

  private static String text(String asset) {
    return new String(Assets.find(asset).orElseThrow(), UTF_8);
  }
}

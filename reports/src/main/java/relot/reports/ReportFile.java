package relot.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;

/** One file of a report. Its name is fixed, so nothing in a result can steer where it goes. */
public record ReportFile(String name, Function<JsonNode, byte[]> content) {}

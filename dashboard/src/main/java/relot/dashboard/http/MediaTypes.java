package relot.dashboard.http;

/** The content types of the files that the dashboard serves. */
final class MediaTypes {
  private MediaTypes() {}

  static String of(String fileName) {
    return switch (fileName.substring(fileName.lastIndexOf('.') + 1)) {
      case "html" -> "text/html; charset=utf-8";
      case "js" -> "text/javascript; charset=utf-8";
      case "css" -> "text/css; charset=utf-8";
      case "csv" -> "text/csv; charset=utf-8";
      case "svg" -> "image/svg+xml";
      case "json" -> "application/json";
      case "xlsx" -> "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
      default -> "text/plain; charset=utf-8";
    };
  }
}

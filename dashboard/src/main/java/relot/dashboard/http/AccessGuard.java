package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import relot.runtime.HttpSettings;

/** Decides who may ask. It runs before every route. */
record AccessGuard(HttpSettings settings) {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");
  private static final Set<String> READING = Set.of("GET", "HEAD");
  private static final String CONTENT_POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  void check(Context request) {
    request.header("Content-Security-Policy", CONTENT_POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Cache-Control", "no-cache");
    String host = header(request, "Host").toLowerCase(Locale.ROOT);
    if (settings.token().isEmpty()) {
      requireLocalName(host);
    } else if (!request.path().equals("/health")) {
      requireToken(request, settings.token().get());
    }
    if (!READING.contains(request.req().getMethod()) && isCrossSite(request, host)) {
      throw new ForbiddenResponse("Another site's page may not change anything here.");
    }
  }

  /** A page can point its own name at 127.0.0.1, and only the Host header gives that away. */
  private static void requireLocalName(String host) {
    if (!LOOPBACK_HOST.matcher(host).matches()) {
      throw new ForbiddenResponse(
          "Without a token the dashboard answers only to localhost. Set RELOT_TOKEN to use another name.");
    }
  }

  private static void requireToken(Context request, String token) {
    byte[] presented = presentedToken(header(request, "Authorization")).getBytes(UTF_8);
    if (!MessageDigest.isEqual(presented, token.getBytes(UTF_8))) {
      request.header("WWW-Authenticate", "Basic realm=\"relot\", charset=\"UTF-8\"");
      throw new UnauthorizedResponse(
          "This needs the token. In a browser, give it as the password with any user name. Otherwise send 'Authorization: Bearer TOKEN'.");
    }
  }

  private static String presentedToken(String authorization) {
    int space = authorization.indexOf(' ');
    String scheme = authorization.substring(0, Math.max(0, space));
    String credentials = authorization.substring(space + 1).strip();
    if (!scheme.equalsIgnoreCase("Basic")) {
      return scheme.equalsIgnoreCase("Bearer") ? credentials : "";
    }
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  /** Browsers say where a request comes from. Scripts say nothing, and are no other site's page. */
  private static boolean isCrossSite(Context request, String host) {
    String site = header(request, "Sec-Fetch-Site");
    if (!site.isEmpty()) {
      return !site.equals("same-origin");
    }
    String origin = header(request, "Origin").toLowerCase(Locale.ROOT);
    return !origin.isEmpty()
        && !origin.equals("http://" + host)
        && !origin.equals("https://" + host);
  }

  private static String header(Context request, String name) {
    return Objects.requireNonNullElse(request.header(name), "");
  }
}

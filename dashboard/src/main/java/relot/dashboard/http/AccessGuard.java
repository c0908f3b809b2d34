package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import relot.runtime.HttpSettings;
import relot.schemas.People;

/** Decides who is asking, and what they may do. It runs before every route. */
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
    SignIn signIn = SignIn.of(header(request, "Authorization"));
    if (settings.token().isEmpty()) {
      requireLocalName(host);
    } else if (!request.path().equals("/health")
        && !signIn.presents(settings.token())
        && !signIn.presents(settings.readToken())) {
      request.header("WWW-Authenticate", "Basic realm=\"relot\", charset=\"UTF-8\"");
      throw new UnauthorizedResponse(
          "This needs the token. In a browser, give your name, and the token as the password. Otherwise send 'Authorization: Bearer TOKEN'.");
    }
    var visitor =
        new Visitor(
            People.nameOf(
                settings.userHeader().map(name -> fromProxy(request, name)).orElse(signIn.name)),
            signIn.presents(settings.readToken()));
    visitor.makes(request);
    // The server routes by a header that overrides the method, so both must be harmless.
    if (!READING.containsAll(List.of(request.req().getMethod(), request.method().name()))) {
      if (visitor.readOnly()) {
        throw new ForbiddenResponse(
            "Nothing was changed, since you are signed in only to read. Ask for the planners' token.");
      }
      if (isCrossSite(request, host)) {
        throw new ForbiddenResponse("Another site's page may not change anything here.");
      }
    }
  }

  /** Proxies send names in UTF-8, and the server reads every header as Latin-1. */
  private static String fromProxy(Context request, String name) {
    return new String(header(request, name).getBytes(ISO_8859_1), UTF_8);
  }

  /** A page can point its own name at 127.0.0.1, and only the Host header gives that away. */
  private static void requireLocalName(String host) {
    if (!LOOPBACK_HOST.matcher(host).matches()) {
      throw new ForbiddenResponse(
          "Without a token the dashboard answers only to localhost. Set RELOT_TOKEN to use another name.");
    }
  }

  /** What an Authorization header holds. */
  private record SignIn(String name, String token) {
    private static final SignIn NONE = new SignIn("", "");

    static SignIn of(String authorization) {
      int space = authorization.indexOf(' ');
      String scheme = authorization.substring(0, Math.max(0, space));
      String credentials = authorization.substring(space + 1).strip();
      if (!scheme.equalsIgnoreCase("Basic")) {
        return scheme.equalsIgnoreCase("Bearer") ? new SignIn("", credentials) : NONE;
      }
      try {
        String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
        int colon = pair.indexOf(':');
        return new SignIn(pair.substring(0, Math.max(0, colon)), pair.substring(colon + 1));
      } catch (IllegalArgumentException e) {
        return NONE;
      }
    }

    boolean presents(Optional<String> wanted) {
      return wanted
          .filter(own -> MessageDigest.isEqual(token.getBytes(UTF_8), own.getBytes(UTF_8)))
          .isPresent();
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

package relot.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** A key for 127.0.0.1, in a store that also serves those who trust it. */
public final class SelfSigned {
  public static final String PASSWORD = "secret-store";

  private SelfSigned() {}

  public static Path in(Path directory) throws Exception {
    Path store = directory.resolve("keys.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=relot",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD)
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("keytool.log").toFile())
            .start();
    assertThat(keytool.waitFor()).isZero();
    return store;
  }
}

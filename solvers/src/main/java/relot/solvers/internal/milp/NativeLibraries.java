package relot.solvers.internal.milp;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * Loads OR-Tools when it is first needed, which takes a second. That has a thread of its own: an
 * interrupt while it unpacks would close the jar's file system for good.
 */
final class NativeLibraries {
  private static final Future<?> LOADING =
      CompletableFuture.runAsync(
          NativeLibraries::load,
          task -> {
            var thread = new Thread(task, "ortools-loader");
            thread.setDaemon(true);
            thread.start();
          });

  private NativeLibraries() {}

  /** Throws {@link UnsatisfiedLinkError} with a message for users if they cannot be loaded. */
  static void await() {
    try {
      LOADING.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while OR-Tools was loading.");
    } catch (ExecutionException e) {
      var error =
          new UnsatisfiedLinkError(
              "OR-Tools' native libraries cannot be loaded. They are unpacked into %s, which needs 100 MB free and must allow programs to run: set TMPDIR to a directory that does. They also need Linux with glibc, macOS, or Windows on x86-64 (this is %s on %s)."
                  .formatted(
                      System.getProperty("java.io.tmpdir"),
                      System.getProperty("os.name"),
                      System.getProperty("os.arch")));
      error.initCause(e.getCause());
      throw error;
    }
  }

  private static void load() {
    Loader.loadNativeLibraries();
    // The loader hides its failures, so only a native call shows one.
    OrToolsVersion.getMajorNumber();
  }
}

package relot.app.cli;

import java.io.PrintWriter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.runtime.cluster.OperationalException;
import relot.schemas.avro.FailureKind;

/** Turns whatever a command throws into one message and an exit code. */
public final class Errors {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INFEASIBLE = 3;

  private Errors() {}

  public static int exitCodeOf(FailureKind kind) {
    return switch (kind) {
      case INVALID -> BAD_INPUT;
      case INFEASIBLE -> INFEASIBLE;
      default -> FAILED;
    };
  }

  public static int reportUsage(ParameterException error, PrintWriter err) {
    err.println(error.getMessage());
    UnmatchedArgumentException.printSuggestions(error, err);
    err.printf("See '%s --help'.%n", error.getCommandLine().getCommandSpec().qualifiedName());
    return BAD_INPUT;
  }

  public static int report(Throwable error, boolean debug, PrintWriter err) {
    if (debug) {
      error.printStackTrace(err);
    }
    // Futures and pools wrap what was thrown inside them.
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException) {
        err.println(cause.getMessage());
        return BAD_INPUT;
      } else if (cause instanceof InfeasibleException) {
        err.println(cause.getMessage());
        return INFEASIBLE;
      } else if (cause instanceof OperationalException || cause instanceof UnsatisfiedLinkError) {
        err.println(cause.getMessage());
        return FAILED;
      } else if (cause instanceof OutOfMemoryError) {
        err.println("relot ran out of memory. Give it more, as in RELOT_JAVA_OPTS=-Xmx4g.");
        return FAILED;
      }
    }
    err.println("relot failed: " + error + (debug ? "" : ". Add --debug to see where."));
    return FAILED;
  }
}

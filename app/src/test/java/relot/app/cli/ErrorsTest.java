package relot.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.runtime.cluster.OperationalException;

class ErrorsTest {
  private final StringWriter err = new StringWriter();

  @Test
  void eachKindOfErrorHasItsExitCodeEvenFromInsideAPool() {
    assertThat(report(new CompletionException(new InputException("a.yaml:1: bad")))).isEqualTo(2);
    assertThat(report(new InfeasibleException(4, 2.5))).isEqualTo(3);
    assertThat(report(new OperationalException("no broker"))).isEqualTo(1);

    assertThat(err.toString().lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("a.yaml:1: bad"),
            line -> assertThat(line).contains("period 4 falls 2.5 units short"),
            line -> assertThat(line).isEqualTo("no broker"));
  }

  @Test
  void aBugShowsItsStackTraceOnlyWithDebug() {
    assertThat(report(new IllegalStateException("odd"))).isEqualTo(1);
    assertThat(err.toString()).contains("odd", "--debug").doesNotContain("\tat ");

    Errors.report(new IllegalStateException("odd"), true, new PrintWriter(err));
    assertThat(err.toString()).contains("\tat relot.app.cli.ErrorsTest");
  }

  private int report(Throwable error) {
    return Errors.report(error, false, new PrintWriter(err));
  }
}

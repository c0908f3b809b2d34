package relot.solvers.internal.grid.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SurfaceTest {
  /** Otherwise a line's spare hours all go to an item whose last step happens to save a setup. */
  @Test
  void aLotBeyondTheLatticeGainsNothingMore() {
    Lattice lattice = Lattice.over(new Window(0, 10, 0, 0), 1);
    double most = lattice.serviceable(lattice.columns() - 1);
    Surface falling = Surface.of(lattice, (stock, returns) -> 100 - 5 * stock);
    Surface rising = Surface.of(lattice, (stock, returns) -> 2 * stock);

    assertThat(falling.afterLotsAt(4.5, 0)).isEqualTo(77.5);
    assertThat(falling.afterLotsAt(400, 0)).isEqualTo(100 - 5 * most);
    assertThat(rising.afterLotsAt(400, 0)).isEqualTo(800);
  }
}

package relot.model;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Units by the period in which they arrive, with no zeros at the end. A simulation makes one in
 * each step, so it holds them unboxed.
 */
final class Due extends AbstractList<Double> implements RandomAccess {
  static final Due NONE = new Due(new double[0], 0);

  private final double[] units;
  private final int size;

  private Due(double[] units, int size) {
    this.units = units;
    this.size = size;
  }

  static Due of(List<Double> units) {
    return units instanceof Due due
        ? due
        : units.isEmpty()
            ? NONE
            : taking(units.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The array must not be changed afterwards. */
  static Due taking(double[] units) {
    int size = units.length;
    while (size > 0 && units[size - 1] == 0) {
      size--;
    }
    return size == 0 ? NONE : new Due(units, size);
  }

  double at(int periods) {
    return periods < size ? units[periods] : 0;
  }

  double after(int periods) {
    double later = 0;
    for (int ahead = periods + 1; ahead < size; ahead++) {
      later += units[ahead];
    }
    return later;
  }

  Due plus(int periods, double more) {
    double[] sum = Arrays.copyOf(units, Math.max(size, periods + 1));
    sum[periods] += more;
    return taking(sum);
  }

  /** As counted from the next period, with room for at least so many. */
  double[] fromNext(int room) {
    double[] later = new double[Math.max(size - 1, room)];
    System.arraycopy(units, Math.min(1, size), later, 0, Math.max(0, size - 1));
    return later;
  }

  @Override
  public Double get(int index) {
    return units[Objects.checkIndex(index, size)];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Due due
        ? Arrays.equals(units, 0, size, due.units, 0, due.size)
        : super.equals(other);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int ahead = 0; ahead < size; ahead++) {
      hash = 31 * hash + Double.hashCode(units[ahead]);
    }
    return hash;
  }
}

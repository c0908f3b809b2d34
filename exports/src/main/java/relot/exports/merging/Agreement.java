package relot.exports.merging;

/** How far two sorted lists of {@link Overlap} keys agree, by line and by an item's day. */
final class Agreement {
  final long fewerLines;
  long equalLines;
  long equalDays;

  /** Without the days that an export may have cut short. */
  long unequalDays;

  Agreement(long[] ours, long[] theirs) {
    fewerLines = Math.min(ours.length, theirs.length);
    int our = 0;
    int their = 0;
    while (our < ours.length || their < theirs.length) {
      long day = Math.min(keyAt(ours, our), keyAt(theirs, their)) >> Overlap.DETAIL_BITS;
      boolean equal = true;
      while (Math.min(keyAt(ours, our), keyAt(theirs, their)) >> Overlap.DETAIL_BITS == day) {
        int order = Long.compare(keyAt(ours, our), keyAt(theirs, their));
        our += order <= 0 ? 1 : 0;
        their += order >= 0 ? 1 : 0;
        equalLines += order == 0 ? 1 : 0;
        equal &= order == 0;
      }
      equalDays += equal ? 1 : 0;
      unequalDays += equal || (day & 1) == 1 ? 0 : 1;
    }
  }

  private static long keyAt(long[] keys, int at) {
    return at < keys.length ? keys[at] : Long.MAX_VALUE;
  }
}

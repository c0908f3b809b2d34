/** Measurements, each beside its baseline or target, from one run. */
@NullMarked
package relot.benchmarks;

import org.jspecify.annotations.NullMarked;

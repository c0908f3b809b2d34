/** Reads what connectors and other producers write to {@code movements} and {@code items}. */
@NullMarked
package relot.feeds.connect;

import org.jspecify.annotations.NullMarked;

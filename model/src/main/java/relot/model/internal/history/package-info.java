/** Reads a history for {@code HistoryFile}. */
@NullMarked
package relot.model.internal.history;

import org.jspecify.annotations.NullMarked;

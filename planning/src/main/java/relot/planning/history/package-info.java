/** What is known of past sales: which days are covered, and which silences are zeros. */
@NullMarked
package relot.planning.history;

import org.jspecify.annotations.NullMarked;

/** What an item has been told: movements, and the statements of imports. */
@NullMarked
package relot.live.facts;

import org.jspecify.annotations.NullMarked;

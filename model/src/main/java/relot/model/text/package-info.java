/** Wording that all modules share. */
@NullMarked
package relot.model.text;

import org.jspecify.annotations.NullMarked;

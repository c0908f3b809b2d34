/** Wording that all modules share. It is not for outside use. */
@NullMarked
package relot.model.text;

import org.jspecify.annotations.NullMarked;

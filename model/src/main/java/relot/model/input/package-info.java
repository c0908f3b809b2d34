/** What a problem file says, as plain data. */
@NullMarked
package relot.model.input;

import org.jspecify.annotations.NullMarked;

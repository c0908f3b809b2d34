/** The commands that work on histories and live items. */
@NullMarked
package relot.app.live;

import org.jspecify.annotations.NullMarked;

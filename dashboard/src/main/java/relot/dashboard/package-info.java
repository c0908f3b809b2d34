/** The dashboard service. */
@NullMarked
package relot.dashboard;

import org.jspecify.annotations.NullMarked;

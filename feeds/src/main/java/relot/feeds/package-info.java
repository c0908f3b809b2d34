/** Turns an export into movements, for the command line and the dashboard alike. */
@NullMarked
package relot.feeds;

import org.jspecify.annotations.NullMarked;

/** The HTTP routes and their guards. */
@NullMarked
package relot.dashboard.http;

import org.jspecify.annotations.NullMarked;

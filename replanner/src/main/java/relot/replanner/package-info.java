/** The service that turns items and movements into requests for plans. */
@NullMarked
package relot.replanner;

import org.jspecify.annotations.NullMarked;

/** The {@code sddp-service} service. */
@NullMarked
package relot.sddp;

import org.jspecify.annotations.NullMarked;

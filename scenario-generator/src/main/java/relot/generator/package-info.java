/** The {@code scenario-generator} service. */
@NullMarked
package relot.generator;

import org.jspecify.annotations.NullMarked;

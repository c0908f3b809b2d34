/** The program's entry point. */
@NullMarked
package relot.app;

import org.jspecify.annotations.NullMarked;

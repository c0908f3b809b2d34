/** A run as its user sees it: submitting, cancelling, and the result so far. */
@NullMarked
package relot.runtime.run;

import org.jspecify.annotations.NullMarked;

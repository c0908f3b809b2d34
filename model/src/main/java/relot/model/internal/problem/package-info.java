/** Reads a problem file for {@code ProblemFile}. */
@NullMarked
package relot.model.internal.problem;

import org.jspecify.annotations.NullMarked;

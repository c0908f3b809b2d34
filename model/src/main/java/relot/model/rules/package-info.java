/** Rules that the model and the solvers both ask. They are not for outside use. */
@NullMarked
package relot.model.rules;

import org.jspecify.annotations.NullMarked;

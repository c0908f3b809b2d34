/** Rules about a problem that the readers, solvers and services all ask. */
@NullMarked
package relot.model.rules;

import org.jspecify.annotations.NullMarked;

/** What a planner is told beside the lots. */
@NullMarked
package relot.model.notes;

import org.jspecify.annotations.NullMarked;

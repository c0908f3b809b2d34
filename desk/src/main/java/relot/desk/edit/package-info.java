/** What a planner changes: each edit is checked against what the page saw, and sent to a topic. */
@NullMarked
package relot.desk.edit;

import org.jspecify.annotations.NullMarked;

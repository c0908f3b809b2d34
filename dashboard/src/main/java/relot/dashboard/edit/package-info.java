/** What a planner changes: each edit is checked against what the page saw, and sent to a topic. */
@NullMarked
package relot.dashboard.edit;

import org.jspecify.annotations.NullMarked;
